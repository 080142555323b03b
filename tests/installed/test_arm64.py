"""The cross-built library, under emulation."""

from programs import compile_c, digests


def test_a_seed_has_the_same_bits_on_arm64(shell, tmp_path):
    emulator = "qemu-aarch64 -L /usr/aarch64-linux-gnu"
    shell('export PKG_CONFIG_PATH="$ROOT/artifacts/prefix-arm64/lib/pkgconfig"; '
          + "".join(compile_c(name, "aarch64-linux-gnu-gcc -std=c11") + f"{emulator} ./{name}; "
                    for name in ("pinned", "refusals")))
    found, pinned = digests(tmp_path)
    assert found == pinned
