"""The manual's snippets compile and run, and its links lead somewhere."""

import re
import sys

import pytest

from programs import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def snippets(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)


def as_class(number, snippet):
    """A program of top-level statements becomes a method, and the structs that follow it stay types."""
    usings = re.findall(r"^using [\w.]+;\n", snippet, re.MULTILINE)
    statements, keyword, types = re.sub(r"^using [\w.]+;\n", "", snippet, flags=re.MULTILINE).partition("\nstruct ")
    return f"{''.join(usings)}class Snippet{number} {{ public static void Run() {{ {statements} }} {keyword}{types} }}"


def test_the_snippets_in_c_sharp_run(shell, tmp_path):
    programs = snippets("README.md", "csharp") + snippets("docs/api.md", "csharp")
    for number, snippet in enumerate(programs):
        (tmp_path / f"Snippet{number}.cs").write_text(as_class(number, snippet))
    (tmp_path / "Main.cs").write_text("".join(f"Snippet{number}.Run();" for number in range(len(programs))))
    (tmp_path / "app.csproj").write_text(f"""<Project Sdk="Microsoft.NET.Sdk">
        <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework>
        <ImplicitUsings>enable</ImplicitUsings></PropertyGroup>
        <ItemGroup><Reference Include="{ROOT}/src/NfwFast.Cli/bin/Release/net10.0/NfwFast*.dll"
            Exclude="{ROOT}/src/NfwFast.Cli/bin/Release/net10.0/NfwFast.C*.dll" /></ItemGroup></Project>""")
    assert len(programs) > 5 and b"half of the mass" in shell("dotnet run -c Release").stdout


@pytest.mark.parametrize("page", ["README.md", "docs/galaxies.md", "docs/profiles.md", "docs/bindings.md",
                                  "docs/start.md"])
def test_the_snippets_in_python_run(shell, tmp_path, page):
    (tmp_path / "snippets.py").write_text("\n".join(snippets(page, "python")))
    assert (tmp_path / "snippets.py").stat().st_size > 0
    shell(f"{sys.executable} -W error::UserWarning snippets.py")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            titles = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles], anchor
