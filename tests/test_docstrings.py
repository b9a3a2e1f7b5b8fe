"""The public functions explain every argument."""

import inspect
import re

import pytest

import ostertagia

PUBLIC = {name: getattr(ostertagia, name) for name in ostertagia.__all__}
FUNCTIONS = [name for name, each in PUBLIC.items() if inspect.isfunction(each)]


def unexplained(function):
    """Return the arguments with no entry, and text under it, in the docstring's Parameters."""
    text = inspect.getdoc(function) or ""
    section = text.partition("Parameters\n----------\n")[2].split("\n---")[0]
    entries = re.findall(r"^(\S[^:\n]*).*\n +\S", section, re.MULTILINE)
    explained = {name.strip(" *") for entry in entries for name in entry.split(",")}
    return [name for name in inspect.signature(function).parameters if name not in explained]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_public_function_explains_every_argument(name):
    assert unexplained(PUBLIC[name]) == []


def test_an_argument_that_is_only_named_is_not_explained():
    def function(told, bare, absent, **others):
        """Do something with `absent`.

        Parameters
        ----------
        told, **others
            What they are.
        bare
        """

    assert unexplained(function) == ["bare", "absent"]
