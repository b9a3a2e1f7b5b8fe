import pytest

from tests.released import cases


@pytest.fixture
def folder(tmp_path):
    """The stored scenarios, rules and runs, with their weather."""
    return cases.unpack(tmp_path)
