"""A user with a LibreOffice of their own, in a temporary folder."""

import json
import os
import shutil
import signal
import stat
import subprocess
import tempfile
import threading
import time
import uuid
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest
from hosts.pythons import clean_environment, copy_project, python_with
from recalculation import SYSTEM_PYTHON, need_libreoffice

NOBODY = 65534
PATIENCE = 300
IS_ROOT = os.name == "posix" and os.geteuid() == 0
USERS = ("ordinary", "root") if IS_ROOT else ("ordinary",)


class User:
    def __init__(self, folder, kind):
        folder.chmod(0o755)
        self.home = folder / "José Müller"
        self.python, self.site = python_with(folder / "Pythön 3", "numpy", "scipy", "openpyxl", "et_xmlfile", "psutil")
        copy_project(self.site, "shearxl", "addin")
        self.driver = shutil.copy(Path(__file__).with_name("calc_driver.py"), folder)
        (self.home / "tmp").mkdir(parents=True)
        self.options = {
            "cwd": self.home,
            "env": clean_environment(
                HOME=self.home,
                TMPDIR=self.home / "tmp",
                LC_ALL="C.UTF-8",
                PATH=f"{self.python.parent}:/usr/bin:/bin",  # as when the environment is active
                UNO_SHARED_PACKAGES_CACHE=(self.home / "shared").as_uri(),  # where root's extensions go
            ),
        }
        if kind == "ordinary" and IS_ROOT:
            self.options |= {"user": NOBODY, "group": NOBODY, "extra_groups": []}
            for own in (self.home, self.home / "tmp"):
                os.chown(own, NOBODY, NOBODY)
            if not all(parent.stat().st_mode & stat.S_IXOTH for parent in self.python.resolve().parents):
                pytest.skip("an ordinary user can run neither this Python nor a system one of its version")

    def shearxl(self, *arguments):
        command = [self.python, "-m", "shearxl", *arguments]
        return subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE, check=False, **self.options)

    def workers(self):
        """The ids of this user's living workers."""
        found = []
        for process in Path("/proc").glob("[0-9]*"):
            with suppress(OSError):
                command = (process / "cmdline").read_bytes().split(b"\0")
                if command[0] == bytes(self.python) and b"shearxl.hosts.calc.worker" in command:
                    found.append(int(process.name))
        return found

    def wait_for_no_workers(self):
        deadline = time.monotonic() + 30
        while self.workers() and time.monotonic() < deadline:
            time.sleep(0.05)
        assert self.workers() == []

    @contextmanager
    def calc(self, **variables):
        """Run Calc. What it yields takes the commands of `calc_driver.py`."""
        pipe = uuid.uuid4().hex
        command = ["soffice", "--headless", "--norestore", "--nolockcheck", f"--accept=pipe,name={pipe};urp;"]
        options = self.options | {"env": self.options["env"] | variables}
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        with (
            subprocess.Popen(command, start_new_session=True, **options) as office,
            subprocess.Popen([SYSTEM_PYTHON, self.driver, pipe], **pipes, **self.options) as driver,
        ):

            def end():
                with suppress(ProcessLookupError):
                    os.killpg(office.pid, signal.SIGKILL)
                driver.kill()

            def ask(*request):
                print(
                    json.dumps([part.as_uri() if isinstance(part, Path) else part for part in request]),
                    file=driver.stdin,
                    flush=True,
                )
                return json.loads(driver.stdout.readline())

            def processes():
                """LibreOffice itself, which its launcher started."""
                lists = Path(f"/proc/{office.pid}/task").glob("*/children")
                return [int(pid) for children in lists for pid in children.read_text().split()]

            def crash():
                """Kill LibreOffice itself, and not its process group, which holds the worker too."""
                for pid in processes():
                    os.kill(pid, signal.SIGKILL)
                office.wait(PATIENCE)

            ask.crash, ask.processes = crash, processes
            watchdog = threading.Timer(PATIENCE, end)
            watchdog.start()
            try:
                yield ask
                if office.poll() is None:
                    ask("quit")
                    assert office.wait() == 0
                self.wait_for_no_workers()
            finally:
                watchdog.cancel()
                end()


@contextmanager
def new_user(kind):
    """Not under pytest's temporary folder, which only its owner may enter."""
    need_libreoffice()
    with tempfile.TemporaryDirectory(prefix="shearxl-") as folder:
        yield User(Path(folder), kind)
