"""Every public name of the Python package documents its parameters and its result, and the examples run."""

import doctest
import inspect
import re

import pytest
from numpydoc.docscrape import NumpyDocString

import nfwfast
import nfwfast.scipy
from programs import ROOT

# Users get these from other calls, and never construct them.
RESULTS = nfwfast.Points, nfwfast.GalaxyComponent, nfwfast.Potential


def public_callables():
    for module in (nfwfast, nfwfast.halotools, nfwfast.inline):
        for item in filter(callable, (getattr(module, name) for name in module.__all__)):
            if not (inspect.isclass(item) and issubclass(item, Warning)):
                yield item
            members = inspect.getmembers(item, inspect.isroutine) if inspect.isclass(item) else []
            yield from (member for name, member in members
                        if not name.startswith("_") and str(getattr(member, "__module__", "")).startswith("nfwfast"))
    yield nfwfast.scipy.nfw_gen.fit


CALLABLES = list(dict.fromkeys(public_callables()))


@pytest.mark.parametrize("item", CALLABLES, ids=lambda item: item.__qualname__)
def test_each_parameter_and_result_is_documented(item):
    sections, signature = NumpyDocString(inspect.getdoc(item)), inspect.signature(item)
    documented = [name.strip(" *") for entry in sections["Parameters"] for name in entry.name.split(",")]
    assert item in RESULTS or sorted(documented) == sorted(set(signature.parameters) - {"self"})
    assert inspect.isclass(item) or signature.return_annotation == "None" or sections["Returns"]


def test_the_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    runner = doctest.DocTestRunner()
    for item in [*CALLABLES, nfwfast.scipy.nfw]:
        runner.run(doctest.DocTestParser().get_doctest(inspect.getdoc(item), {}, repr(item), None, 0))
    failed, tried = runner.summarize()
    assert failed == 0 and tried > 40


def test_the_sites_reference_lists_every_name():
    listed = re.findall(r"^   (\w+)$", (ROOT / "docs/reference/python.rst").read_text(), re.MULTILINE)
    modules = nfwfast, nfwfast.halotools, nfwfast.inline, nfwfast.scipy
    assert set(listed) == {name for module in modules for name in module.__all__} - {"halotools", "inline"}
