import codecs
import json
from pathlib import Path

import pytest

from ostertagia import simulate
from ostertagia.errors import InputError
from ostertagia.files.shipped import RULES
from ostertagia.fuzzy.formats import load_rules
from ostertagia.scenario import load_scenario
from ostertagia.workbench import recovery

MIGRATION = "rules/migration.yaml"
LIGHT = ("light then migration is low", "light then migration is high")


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def edit_rule(session, old=LIGHT[0], new=LIGHT[1]):
    text = session.rule_text("migration")[1]
    assert old in text
    session.edit_rule("migration", text.replace(old, new))


def edit_herd(session):
    session.edit_scenario(session.scenario_text.replace("animals: 30", "animals: 45"))


def test_only_the_edited_line_changes_and_the_saved_files_give_the_drafts_run(bench, farm):
    before = contents(bench.folder)
    edit_rule(bench.session)
    drafted = simulate(bench.session.scenario).series
    assert contents(bench.folder) == before
    assert bench.post("save").json()["written"] == [MIGRATION]
    edited = before[MIGRATION].replace(*(text.encode() for text in LIGHT))
    assert contents(bench.folder) == before | {MIGRATION: edited}
    assert simulate(load_scenario(farm)).series.equals(drafted)
    assert load_scenario(farm).hashes == bench.session.scenario.hashes


@pytest.mark.parametrize(
    ("mark", "codec", "end"),
    [
        (b"", "cp1252", "\r\n"),
        (codecs.BOM_UTF8, "utf-8", "\r\n"),
        (codecs.BOM_UTF16_BE, "utf-16-be", "\n"),
    ],
)
def test_an_edited_file_keeps_its_encoding_and_line_ends(serve, farm, mark, codec, end):
    file = farm.parent / MIGRATION
    text = ("# Migración en otoño\n" + file.read_text()).replace("\n", end)
    file.write_bytes(mark + text.encode(codec))
    bench = serve(farm)
    edit_rule(bench.session)
    bench.post("save")
    assert file.read_bytes() == mark + text.replace(*LIGHT).encode(codec)


def test_undo_and_redo_walk_the_edits_and_an_undone_edit_writes_nothing(bench):
    edit_herd(bench.session)
    edit_rule(bench.session)
    bench.post("undo")
    assert list(bench.session.changed()) == ["scenario.yaml"]
    bench.post("undo")
    assert bench.post("save").json()["written"] == []
    bench.post("redo")
    assert bench.session.scenario.settings.herd.animals == 45


@pytest.mark.parametrize(
    "text", ["a: [", "", "- 1", "\t\0", "a: " + "[" * 500, "x" * 1_000_001], ids=range(6)
)
def test_broken_yaml_is_refused_and_leaves_the_draft(bench, text):
    session, draft = bench.session, bench.session.draft
    with pytest.raises(InputError):
        session.edit_scenario(text)
    with pytest.raises(InputError):
        session.edit_rule("migration", text)
    assert session.draft is draft


def test_the_review_says_what_changed_in_words_and_lines(bench):
    edit_rule(bench.session)
    edit_herd(bench.session)
    files = {file["name"]: file for file in bench.post("review").json()["files"]}
    assert files["scenario.yaml"]["changes"] == ["herd / animals: was 30, is now 45"]
    assert "was low, is now high" in files[MIGRATION]["changes"][0]
    assert f"+  - if rain is {LIGHT[1]}" in files[MIGRATION]["diff"]


def test_a_reason_is_the_note_of_the_changed_rule_only(bench):
    edit_rule(bench.session)
    bench.post("save", {"reason": "Autumn: #1 'rain'\nis enough"})
    notes = [rule.note for rule in load_rules(bench.folder / MIGRATION).rules]
    assert notes == ["", "Autumn: #1 'rain' is enough", "", ""]


def test_a_reason_is_one_comment_where_no_rule_changed(bench, farm):
    edit_herd(bench.session)
    bench.post("save", {"reason": "Bought more\nseed: 4"})
    assert farm.read_text().endswith("\n# Bought more seed: 4\n")


def test_the_example_writes_nothing_until_saved_and_its_rules_are_copied(
    serve, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    shipped, bench = contents(RULES), serve(None)
    edit_rule(bench.session, "version: 1\n", "version: 1\n# Mine.\n")
    bench.post("undo")
    bench.post("redo")
    assert not list(tmp_path.iterdir())
    assert bench.post("state").json()["folder"] == str(tmp_path / "my-farm")
    bench.post("save")
    assert set(contents(tmp_path / "my-farm")) == {"scenario.yaml", "brussels.csv", MIGRATION}
    assert (
        "# Mine." in load_scenario("my-farm/scenario.yaml").run.rates["migration"].file.read_text()
    )
    assert contents(RULES) == shipped


def test_a_file_changed_on_disk_stops_the_whole_save_and_a_copy_keeps_both(serve, farm):
    (farm.parent / "brussels.csv").rename(farm.parent.parent / "outer.csv")
    farm.write_text(farm.read_text().replace("brussels.csv", "../outer.csv"))
    bench = serve(farm)
    edit_rule(bench.session)
    edit_herd(bench.session)
    with (bench.folder / MIGRATION).open("a") as file:
        file.write("# theirs\n")
    before = contents(farm.parent)
    assert bench.post("review").json()["conflicts"] == [MIGRATION]
    assert bench.post("save", {"reason": "mine"}).status_code == 422
    assert contents(farm.parent) == before
    copy = Path(bench.post("save", {"copy": True}).json()["folder"])
    assert load_scenario(copy / farm.name).settings.herd.animals == 45
    assert {n: c for n, c in contents(farm.parent).items() if not n.startswith("copy/")} == before


def test_reload_takes_the_disk_and_survives_a_broken_file(bench, farm):
    text = farm.read_text()
    edit_herd(bench.session)
    farm.write_text("a: [")
    assert bench.post("reload").status_code == 422
    assert bench.session.scenario.settings.herd.animals == 45
    farm.write_text(text.replace("animals: 30", "animals: 7"))
    bench.post("reload")
    assert bench.session.scenario.settings.herd.animals == 7


def test_a_write_that_fails_halfway_leaves_every_file(bench, monkeypatch):
    edit_rule(bench.session)
    edit_herd(bench.session)
    before, replace, calls = contents(bench.folder), Path.replace, []

    def second_fails(path, target):
        calls.append(target)
        if len(calls) == 2:
            raise OSError(28, "No space left on device")
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", second_fails)
    assert "No space" in bench.post("save").text
    assert contents(bench.folder) == before
    assert bench.post("state").json()["unsaved"]


@pytest.mark.parametrize("meanwhile", ["", "# theirs\n"])
def test_unsaved_work_survives_a_restart_without_hiding_a_change_on_disk(serve, farm, meanwhile):
    first = serve(farm)
    edit_herd(first.session)
    recovery.keep(first.session)
    farm.write_text(farm.read_text() + meanwhile)
    second = serve(farm)
    assert second.session.scenario.settings.herd.animals == 45
    assert second.post("save").status_code == (422 if meanwhile else 200)
    assert bool(list(farm.parent.glob(".*"))) == bool(meanwhile)


def test_kept_work_that_names_an_outside_file_is_ignored(serve, farm):
    kept = {"files": {"../x.yaml": {"was": "", "is": "eA=="}}, "counts": None}
    (farm.parent / ".scenario.yaml.unsaved").write_text(json.dumps(kept))
    assert not serve(farm).session.past


def test_a_tab_cannot_undo_what_it_has_not_seen(bench):
    edit_herd(bench.session)
    edit_rule(bench.session)
    seen = str(bench.session.version)
    assert bench.post("undo", headers={"X-Tab": "a", "X-Seen": seen}).status_code == 200
    late = bench.post("undo", headers={"X-Tab": "b", "X-Seen": seen})
    assert "another tab" in late.text
    assert len(bench.session.past) == 1
    caught_up = {"X-Tab": "b", "X-Seen": late.headers["X-Version"]}
    assert bench.post("undo", headers=caught_up).status_code == 200


def test_a_reason_for_a_cell_joins_the_note_of_its_grid(serve, farm):
    file = farm.parent / "rules/grid.yaml"
    file.write_text(
        "type: sugeno\ninputs:\n"
        "  rain: {range: [0, 900], terms: {any: {trapezoid: [0, 0, 900, 900]}}}\n"
        "  temperature: {range: [-60, 60], terms: {any: {trapezoid: [-60, -60, 60, 60]}}}\n"
        "outputs:\n  migration: {range: [0, 1]}\n"
        "rules:\n  - note: Assumed\n    grid:\n"
        "      - [rain / temperature, any]\n      - [any, 0.1]  # a guess\n"
    )
    farm.write_text(farm.read_text().replace(MIGRATION, "rules/grid.yaml"))
    bench = serve(farm)
    edit_rule(bench.session, "0.1]", "0.2]")
    bench.post("save", {"reason": "Seen in autumn"})
    assert load_rules(file).rules[0].note == "Assumed | Seen in autumn"
    assert file.read_text().endswith("- [any, 0.2]  # a guess\n")
