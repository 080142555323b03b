import pytest

from tutorial import SECTIONS, check_section


# Debian has no JAX, so tests/array_libraries runs that example.
@pytest.mark.parametrize("title", [title for title in SECTIONS if "JAX" not in title])
def test_an_example_prints_what_the_tutorial_shows(shell, title):
    check_section(shell, title)
