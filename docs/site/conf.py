"""Sphinx's settings. tools/build-site copies the pages into one folder, and builds them with this."""

import sys
from pathlib import Path
from unittest import mock

sys.path.insert(0, str(Path(__file__).parent))

# The reference needs only the package's docstrings, so the site builds without the C library.
with mock.patch("ctypes.CDLL", return_value=mock.MagicMock(**{"__getitem__.return_value.return_value": b""})):
    import nfwfast.scipy  # noqa: F401

project, author, copyright = "NfwFast", "The NfwFast contributors", "The NfwFast contributors"
extensions = ["myst_parser", "numpydoc", "sphinx.ext.autodoc", "sphinx.ext.autosummary", "sphinx.ext.autosectionlabel",
              "sphinx.ext.mathjax", "c_header"]
include_patterns = ["index.md", "docs/*.md", "docs/reference/**"]

myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 4
myst_update_mathjax = False  # Its markup is for MathJax 3, and hides the formulas from version 2.
autosectionlabel_prefix_document, autosectionlabel_maxdepth = True, 2

autodoc_default_options = {"members": True, "inherited-members": "tuple,Mapping,BaseException"}
autodoc_typehints = "none"
numpydoc_show_class_members = False
default_role = "py:obj"
templates_path = ["templates"]

html_theme, html_title, html_show_sourcelink = "furo", "NfwFast", False
html_static_path, html_css_files = ["static"], ["site.css"]

# Debian's MathJax goes into the site, so that formulas need no network. Without it, Sphinx links to a public copy.
if (mathjax := Path("/usr/share/javascript/mathjax")).is_dir():
    mathjax_path = "MathJax.js?config=TeX-AMS_SVG"
    html_static_path.append(str(mathjax))
