"""A Sphinx extension that turns nfwfast.h into the C reference, with an entry for each function."""

import re
import textwrap
from pathlib import Path
from typing import Any, Iterator

HEADER, PAGE = "src/NfwFast.Native/c/nfwfast.h", "docs/reference/c.rst"

SECTION = re.compile(r"^/\* ---- (.*?) ---- \*/$", re.MULTILINE)
COMMENT = re.compile(r"\A/\*(.*?)\*/\n", re.DOTALL)
FUNCTION = re.compile(r"^(?!typedef|static|enum)\w[\w *]*\bnfwfast_\w+\([^;{]*\);$", re.MULTILINE)
PLUMBING = re.compile(r"^(#(if|endif|include|define NFWFAST_H$)|extern|\}$).*\n?", re.MULTILINE)


def indented(text: str) -> str:
    return textwrap.indent(text, "   ") + "\n"


def prose(comment: str) -> str:
    words = re.sub(r"\n +\*", "", comment).strip()
    return re.sub(r"([*|]|_(?!\w))", r"\\\1", words)


def entries(paragraph: str) -> Iterator[str]:
    """A paragraph's first comment describes all that follows it."""
    comment = COMMENT.match(paragraph)
    description, code = (prose(comment[1]), paragraph[comment.end():]) if comment else ("", paragraph)
    signatures = [" ".join(function.split()).rstrip(";") for function in FUNCTION.findall(code)]
    if types := FUNCTION.sub("", code).strip():
        yield from (description + "\n", ".. code-block:: c\n", indented(re.sub(r"\n+", "\n", types)))
    if signatures:
        yield ".. c:function:: " + "\n                ".join(signatures) + "\n"
        yield "" if types else indented(description)


def page(header: str) -> Iterator[str]:
    opening, _, body = header.partition("*/\n")
    yield from ("C reference\n===========\n", "This is ``nfwfast.h``. The Fortran module has the same names.\n",
                ".. code-block:: text\n", indented(re.sub(r"^(/| )\* ?", "", opening, flags=re.MULTILINE)))
    parts = ["Status and errors", *SECTION.split(body)]
    for heading, text in zip(parts[::2], parts[1::2]):
        title, _, remark = heading.partition(": ")
        yield from (f"{title}\n{'-' * len(title)}\n", f"Here {remark}.\n" if remark else "")
        for paragraph in re.split(r"\n\n(?! )", text):
            has_function_body = paragraph.lstrip().startswith(("static", "/*")) and "\n}\n" in paragraph + "\n"
            yield from entries((paragraph if has_function_body else PLUMBING.sub("", paragraph)).strip() + "\n")


def write_page(app: Any) -> None:
    root = Path(app.srcdir)
    (root / PAGE).write_text("\n".join(page((root / HEADER).read_text())))


def setup(app: Any) -> dict[str, bool]:
    app.connect("builder-inited", write_page)
    return {"parallel_read_safe": True}
