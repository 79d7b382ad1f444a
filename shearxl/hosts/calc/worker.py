"""The process that calculates for Calc, in shearxl's own Python. `addin/libreoffice/Worker.bas` is the other end."""

import os
import select
import shutil
import socket
import sys
import threading
import time
import traceback
from contextlib import suppress
from pathlib import Path

import psutil

from shearxl.hosts.calc.messages import END, FILED, FRAME, NO_ANSWER, SHORT, read_request, write_reply
from shearxl.udfs import FUNCTIONS
from shearxl.udfs.cells import VALUE, Cells
from shearxl.udfs.ranges import refusal
from shearxl.version import __version__

PATIENCE = 60  # seconds for Calc to connect
REQUEST_END, REPLY_END = END.encode("utf-16-le"), END.encode()


def _result(name: str, given: list[Cells]) -> Cells:
    if name == "SHEARXL_STATUS":
        return f"calculates with shearxl {__version__} in {sys.executable}"
    if name == "stray_cell":
        return refusal(given[1], FUNCTIONS[given[0]].table)
    function = FUNCTIONS[name]
    count = len(function.arguments)
    if any(surplus is not None for surplus in given[count:]):
        return VALUE
    return function.call(*given[:count], *[None] * (count - len(given)))


def reply_to(request: str) -> str:
    """The coded answer to one call. An unexpected fault is logged, and the cell is told that there is no answer."""
    try:
        return write_reply(_result(*read_request(request)))
    except Exception:  # a fault of ours must not cost the other cells their worker
        traceback.print_exc()
        return write_reply(NO_ANSWER)


def _answer(request: bytes, folder: Path) -> bytes:
    """What to send back for what came over the connection."""
    filed = request == FILED
    if filed:
        text = (folder / "request").read_bytes().decode(errors="replace")
        (folder / "request").unlink()  # Basic does not shorten a file that it writes again
    else:
        text = request.removesuffix(REQUEST_END).decode("utf-16-le", errors="replace")
    reply = reply_to(text).encode()
    if filed or len(reply) > SHORT:
        (folder / "reply").write_bytes(reply)
        reply = b"f"
    reply += REPLY_END
    if len(reply) > FRAME:
        return (b"+%d" % len(reply) + REPLY_END).rjust(FRAME) + reply
    return FILED if filed else reply.rjust(FRAME)


def _end(folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    os._exit(0)


def _watch(link: socket.socket, folder: Path) -> None:
    """However Calc ends, the connection closes: then stop, even in the middle of a calculation."""
    with suppress(OSError):
        while not select.select([link], [], [], 0)[0] or link.recv(1, socket.MSG_PEEK):
            time.sleep(1)
    _end(folder)


def _connection_from(owners: list[psutil.Process], door: socket.socket) -> socket.socket:
    """The first connection that one of the `owners` makes. Any other is closed unanswered."""
    deadline = time.monotonic() + PATIENCE
    while True:
        door.settimeout(max(deadline - time.monotonic(), 1e-3))
        link, caller = door.accept()
        ends = {(each.laddr, each.raddr) for owner in owners for each in owner.net_connections("tcp4")}
        if (caller, door.getsockname()) in ends:
            return link
        link.close()


def serve(folder: Path) -> None:
    """Answer the LibreOffice that started this process, and no one else, until it closes the connection."""
    owners = [parent for parent in psutil.Process().parents() if parent.name().startswith("soffice")]
    if not owners:
        sys.exit("it was not started by LibreOffice")
    with socket.create_server(("127.0.0.1", 0)) as door:
        print(door.getsockname()[1], flush=True)
        sys.stdout = sys.stderr  # the launcher has gone
        link = _connection_from(owners, door)
    link.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    threading.Thread(target=_watch, args=(link, folder), daemon=True).start()
    request = b""
    with suppress(OSError):
        while part := link.recv(8 * SHORT):
            request += part
            if request == FILED or (request.endswith(REQUEST_END) and len(request) % 2 == 0):
                link.sendall(_answer(request, folder))
                request = b""
    _end(folder)


if __name__ == "__main__":
    serve(Path(sys.argv[1]))
