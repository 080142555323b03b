"""The cross-built library, under emulation."""

import pytest

from programs import compile_c, digests


def on_arm64(name):
    return ('export PKG_CONFIG_PATH="$ROOT/artifacts/prefix-arm64/lib/pkgconfig"; '
            + compile_c(name, "aarch64-linux-gnu-gcc -std=c11") + f"qemu-aarch64 -L /usr/aarch64-linux-gnu ./{name}; ")


@pytest.mark.lengthy
def test_a_seed_has_the_same_bits_on_arm64(shell, tmp_path):
    shell(on_arm64("pinned") + on_arm64("refusals") + on_arm64("every_result"))
    found, pinned = digests(tmp_path)
    assert found == pinned
