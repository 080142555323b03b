"""Writes every generated binding, or with --check fails if one is out of date."""

import sys

from . import engine, fortran, header, python
from .header import C_SOURCES, ROOT


def main() -> None:
    api, shared = header.read(), engine.read()
    files = {
        C_SOURCES / "nfwfast.f90": fortran.module(api),
        ROOT / "src/python/nfwfast/_c_api.py": python.module(api),
        C_SOURCES / "engine_calls.h": engine.c_header(shared),
        ROOT / "src/NfwFast.Native/Boundary/Exports.g.cs": engine.exports(shared),
    }
    stale = [path for path, text in files.items() if not path.exists() or path.read_text() != text]
    if sys.argv[1:] == ["--check"] and stale:
        names = ", ".join(str(path.relative_to(ROOT)) for path in stale)
        sys.exit(f"Out of date: {names}. Run tools/generate-bindings.")
    for path in stale:
        path.write_text(files[path])


main()
