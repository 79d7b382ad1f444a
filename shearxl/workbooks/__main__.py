"""Rebuild the files in templates/ that are out of date: `python -m shearxl.workbooks [NAME ...]`."""

import argparse

from shearxl.files import replacing
from shearxl.workbooks.catalogue import templates


def main() -> None:
    """Build the named templates, or all of them, and replace each file that differs."""
    parser = argparse.ArgumentParser(prog="python -m shearxl.workbooks", description="Rebuild stale templates.")
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"by default all: {', '.join(templates())}")
    names = parser.parse_args().names or list(templates())
    if unknown := set(names) - set(templates()):
        parser.error(f"there is no template {', '.join(sorted(unknown))}")
    for template in (templates()[name] for name in names):
        fresh = template.content()
        stale = template.staleness(fresh)
        if stale:
            with replacing(template.path) as draft:
                draft.write_bytes(fresh)
        print(f"{template.path.name}: {'rebuilt' if stale else 'up to date'}")


if __name__ == "__main__":
    main()
