"""Prints the licences and notices of all that a build of the tool embeds.

Usage: notices.py PROJECT_ASSETS_JSON [RUNTIME_ID]
With a runtime's ID, the build is self-contained, and .NET's own notices are added.
"""

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

LICENCE_FILE = re.compile(r"licen[cs]e|notice|copying", re.IGNORECASE)
FONT = """The Inter font: Copyright (c) The Inter Project Authors.
It is under the SIL Open Font License 1.1, which the font's own metadata carry: https://openfontlicense.org"""


def packages(assets: dict[str, Any], runtime: str | None) -> Iterator[str]:
    """The folder of each, within the cache. One that gives no file to the program, such as an analyzer, is left out."""
    for name, package in next(iter(assets["targets"].values())).items():
        files = [*package.get("runtime", {}), *package.get("runtimeTargets", {})]
        if package["type"] == "package" and any(not file.endswith("_._") for file in files):
            yield name.lower()
    for download in next(iter(assets["project"]["frameworks"].values()))["downloadDependencies"]:
        if download["name"] == f"Microsoft.NETCore.App.Runtime.{runtime}":
            yield f"{download['name']}/{download['version'].strip('[]').split(',')[0]}".lower()


def notices(folder: Path) -> Iterator[str]:
    (nuspec,) = folder.glob("*.nuspec")
    metadata = ElementTree.parse(nuspec)
    fields = {name: metadata.findtext(f".//{{*}}{name}") for name in
              ("id", "version", "authors", "copyright", "license", "licenseUrl")}
    holder = fields["copyright"] or f"Copyright (c) {fields['authors']}"
    yield f"{fields['id']} {fields['version']}\n{holder}\nLicence: {fields['license'] or fields['licenseUrl']}"
    for file in sorted(folder.iterdir()):
        if file.is_file() and LICENCE_FILE.search(file.name):
            yield file.read_text(encoding="utf-8-sig", errors="replace")


def main(assets_file: str, runtime: str | None = None) -> None:
    assets = json.loads(Path(assets_file).read_text())
    cache = Path(next(iter(assets["packageFolders"])))
    our_licence = (Path(__file__).parents[1] / "LICENSE").read_text()
    mit = "The terms of each package below that is under the MIT licence:\n\n" + our_licence.split("\n\n", 2)[2]
    texts = [FONT, mit, *(text for package in packages(assets, runtime) for text in notices(cache / package))]
    sys.stdout.buffer.write(f"\n\n{'=' * 80}\n\n".join(dict.fromkeys(texts)).encode())


if __name__ == "__main__":
    main(*sys.argv[1:])
