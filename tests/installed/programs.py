"""What the tests of the installed library share."""

import hashlib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FLAGS = "-Wall -Wextra -Werror $(pkg-config --cflags --libs nfwfast)"

# A line of bash. Later programs link to a copy of the library that has the SSE2 engine under every engine's name.
ONLY_SSE2 = """cp -a "$NFWFAST_PREFIX" sse2; export PKG_CONFIG_PATH=$PWD/sse2/lib/pkgconfig
    for level in v3 v4; do cp sse2/lib/libnfwfast-x86-64{,-$level}.so; done
    """


def compile_c(name, compiler="cc -std=c11"):
    """A line of bash. Without contraction, a test's own inputs have the same bits on every CPU."""
    return f'{compiler} -ffp-contract=off "$ROOT/tests/installed/c/{name}.c" -pthread {FLAGS} -lm -o {name}; '


def digests(folder):
    """Those of what pinned.c has written, and those that it should have."""
    table = ROOT / "tests/NfwFast.Tests/Reference/digests.csv"
    pinned = dict(line.split(",") for line in table.read_text().split()[1:])
    return {kind: hashlib.sha256((folder / kind).read_bytes()).hexdigest() for kind in pinned}, pinned
