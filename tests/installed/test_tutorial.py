"""Runs the commands of docs/tutorial.md as they stand there, and compares what it shows of their output."""

import re
import sys

import pytest

from programs import ROOT

SECTIONS = (ROOT / "docs/tutorial.md").read_text().split("\n## ")[1:]


def steady(text):
    """Without the times, which differ from run to run."""
    return re.sub(r"[\d.,]+ (ns|s)\b|^speed .*", "", text, flags=re.MULTILINE).strip()


@pytest.mark.parametrize("number", range(3))
def test_an_example_prints_what_the_tutorial_shows(shell, number):
    steps = re.findall(r"```sh\n(.*?)```\n\n```text\n(.*?)```", SECTIONS[number], re.DOTALL)
    assert steps
    for commands, shown in steps:
        printed = shell(f'ln -sfn "$ROOT/docs"; python() {{ {sys.executable} "$@"; }}; exec 2>&1\n{commands}').stdout
        assert steady(printed.decode()) == steady(shown)
