"""The `shearxl` command starts here, so that Ctrl-C is caught even while the libraries load."""

import signal
import sys


def main() -> int:
    """Run the command that `sys.argv` names, and return its exit code."""
    stops = []

    def stop(number: int, frame: object) -> None:
        stops.append(number)
        raise KeyboardInterrupt

    try:
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, stop)
        from shearxl import cli

        return cli.main()
    except MemoryError:
        print("shearxl: the computer ran out of memory", file=sys.stderr)
        return 2
    except BaseException as fault:  # a library that is stopped as it loads reports an error of its own
        if stops:
            print("shearxl: stopped", file=sys.stderr)
            return 130
        if not isinstance(fault, ImportError):
            raise
        reason = str(fault).strip().splitlines()[-1]
        print(f"shearxl: a library does not load ({reason}). Free some memory, or install again", file=sys.stderr)
        return 2
    finally:
        signal.signal(signal.SIGINT, signal.SIG_IGN)


if __name__ == "__main__":
    sys.exit(main())
