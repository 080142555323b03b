"""Runs the commands of docs/tutorial.md as they stand there, and compares what it shows of their output."""

import re
import sys
from pathlib import Path

TEXT = (Path(__file__).parents[1] / "docs/tutorial.md").read_text()
SECTIONS = dict(section.split("\n", 1) for section in TEXT.split("\n## ")[1:])


def steady(text):
    """Without the times, which differ from run to run."""
    return re.sub(r"[\d.,]+ (ns|s)\b|^speed .*", "", text, flags=re.MULTILINE).strip()


def check_section(shell, title):
    steps = re.findall(r"```sh\n(.*?)```\n\n```text\n(.*?)```", SECTIONS[title], re.DOTALL)
    assert steps
    for commands, shown in steps:
        preamble = f'ln -sfn "$ROOT/docs"; ln -sfn "$ROOT/src"; python() {{ {sys.executable} "$@"; }}; exec 2>&1'
        assert steady(shell(f"{preamble}\n{commands}").stdout.decode()) == steady(shown)
