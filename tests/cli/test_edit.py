import subprocess
import sys

import httpx
import pytest

from ostertagia.cli import edit
from ostertagia.errors import InputError
from ostertagia.workbench.app import listen


def test_edit_prints_its_address_and_serves_the_example_without_writing(tmp_path):
    words = [sys.executable, "-m", "ostertagia", "edit", "--no-browser", "--lang", "es"]
    words += ["--model", "tick"]
    with subprocess.Popen(words, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as process:
        try:
            address = process.stdout.readline().split()[-1]
            assert address.startswith("http://127.0.0.1:")
            answer = httpx.post(f"{address}api/words", json={}, trust_env=False, timeout=30)
            assert answer.json()["lang"] == "es"
            state = httpx.post(f"{address}api/state", json={}, trust_env=False, timeout=30)
            assert "tick" in state.json()["name"]
        finally:
            process.terminate()
    assert not list(tmp_path.iterdir())


def test_a_port_that_is_taken_is_named():
    with listen(0) as taken, pytest.raises(InputError, match="Give another with `port`"):
        edit.command(port=taken.getsockname()[1], no_browser=True)


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "uvicorn", None)
    with pytest.raises(InputError, match=r"pip install .\.\[web\]"):
        edit.command(no_browser=True)
