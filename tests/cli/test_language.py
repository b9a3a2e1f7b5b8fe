"""Bad input at the command line: in the language of --lang, with the command's own flags."""

import logging
from concurrent.futures import ThreadPoolExecutor

import pandas as pd
import pytest

from ostertagia.cli.progress import progress_bar
from ostertagia.cli.terminal import speaking
from ostertagia.language import msg


@pytest.fixture
def gappy(tmp_path):
    days = pd.date_range("2006-01-01", "2007-12-31", name="date")
    table = pd.DataFrame({"tmean": 12.5 + days.day / 10, "rain": days.day % 3 * 2.5}, days)
    table.drop(table.loc["2006-07-03":"2006-07-16"].index).to_csv(tmp_path / "station.csv")
    return "--weather=station.csv", "--latitude=-37", "--start=2006-03-15", "--end=2007-03-14"


def test_a_remedy_names_flags_in_either_language(cli, gappy):
    english, spanish = cli("run", *gappy), cli("run", *gappy, "--lang", "es")
    assert english.status == spanish.status == 2
    assert "with --fill-from, or allow climate averages with --gaps climatology" in english.err
    assert "con --fill-from, o permita promedios climáticos con --gaps climatology" in spanish.err
    assert "14 días no tienen temperatura" in spanish.err


def test_a_missing_key_names_its_flag_in_spanish(cli, tmp_path):
    (tmp_path / "farm.yaml").write_text("latitude: -37\n")
    ran = cli("run", "farm.yaml", "--lang", "es")
    assert "Falta 'start'. Agregue ese dato al archivo, o indíquelo como opción" in ran.err
    assert "--start 2006-03-15" in ran.err


def test_a_broken_rule_file_is_explained_in_spanish(cli, tmp_path):
    (tmp_path / "rules.yaml").write_text("inputs:\n\train: 1\n")
    ran = cli("rules", "check", "rules.yaml", "--lang", "es")
    assert "rules.yaml:2: YAML no admite una tabulación aquí. Use espacios." in ran.err


def announce_from_a_thread():
    text = msg("Compiling the daily loop. This takes about 20 seconds, the first time.")
    with ThreadPoolExecutor(1) as pool:
        pool.submit(logging.getLogger("ostertagia").warning, text).result()


def test_what_a_worker_thread_logs_is_told_once_in_the_commands_language(capsys):
    for lang in ("es", "en"):
        with speaking(lang, ()):
            announce_from_a_thread()
    lines = capsys.readouterr().err.splitlines()
    assert [line.split()[0] for line in lines] == ["Compilando", "Compiling"]


def test_a_logged_line_erases_the_progress_bar_before_it_is_written(capsys, monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    with speaking("es", ()), progress_bar("Buscando"):
        announce_from_a_thread()
    before, after = capsys.readouterr().err.split("Compilando")
    assert before.endswith("\r\x1b[2K")
    assert "Buscando" in after
