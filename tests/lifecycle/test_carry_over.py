import json

import pytest

import ostertagia as ost
from ostertagia.errors import InputError, InputWarning
from ostertagia.files.output import csv_text
from ostertagia.scenario import load_scenario

PADDOCKS = {"north": {"area_ha": 4}, "south": {"area_ha": 6, "herbage_kg_dm_ha": 1500}}
LEVELS = ["l3_per_kg_dm_north", "l3_per_kg_dm_south"]
GRAZING = [
    {"date": "2001-05-01", "paddock": "north"},
    {"date": "2001-07-01", "paddock": "south"},
    {"date": "2001-09-01", "paddock": "housed"},
]


@pytest.fixture(scope="module")
def farm(steady_weather):
    return {
        "preset": "field",
        "region": "cool_temperate",
        "latitude": 50,
        "weather": steady_weather(temperature=13),
        "paddocks": PADDOCKS,
        "grazing": GRAZING,
        "start": "2001-05-01",
        "end": "2001-12-31",
    }


@pytest.fixture(scope="module")
def whole(farm):
    return ost.simulate(farm)


def saved(result, folder):
    (folder / "summary.json").write_text(json.dumps(result.summary))
    (folder / "series.csv").write_text(csv_text(result.series.reset_index()))
    return folder


@pytest.fixture
def earlier(whole, tmp_path):
    return saved(whole, tmp_path)


def test_words_stand_for_levels_of_contamination(farm):
    paddocks = {"north": {"l3_per_kg_dm": "High"}, "south": {}, "east": {"l3_per_kg_dm": "clean"}}
    setup = load_scenario(farm | {"paddocks": paddocks, "l3_per_kg_dm": "low"}).run.setup
    assert setup.l3_pasture / setup.herbage_kg == pytest.approx([1000, 100, 0])
    with pytest.raises(InputError, match="Did you mean 'high'"):
        load_scenario(farm, l3_per_kg_dm="hihg")


@pytest.mark.parametrize("end", ["2001-08-31", "2001-10-01", "2001-11-14"])
def test_two_chained_runs_nearly_equal_one_long_run(farm, whole, tmp_path, end):
    moves = [move for move in GRAZING if move["date"] <= end]
    first = ost.simulate(farm, end=end, grazing=moves)
    second = ost.simulate(farm, start="2001-11-15", previous_run=saved(first, tmp_path))
    for column in (*LEVELS, "l3_dung"):
        expected = whole.series.loc["2001-11-15":, column].to_numpy()
        assert second.series[column].to_numpy() == pytest.approx(expected, rel=0.01)


def test_a_run_that_went_past_the_start_gives_its_state_on_that_morning(farm, whole, earlier):
    second = ost.simulate(farm, start="2001-08-15", previous_run=earlier / "summary.json")
    columns = [*LEVELS, "l3_dung_south", "preinfective_south"]
    expected = whole.series.loc["2001-08-15", columns].to_numpy()
    assert second.series[columns].iloc[0].to_numpy() == pytest.approx(expected)
    assert {"previous_run.summary", "previous_run.series"} <= set(second.summary["input_sha256"])


def test_larvae_carry_over_by_the_hectare(farm, whole, earlier):
    paddock = {"area_ha": 1, "herbage_kg_dm_ha": 3000, "previous_paddock": "south"}
    changed = {"paddocks": {"strip": paddock | {"previous_run": earlier}}, "grazing": []}
    setup = load_scenario(farm | changed, start="2001-10-01").run.setup
    before = whole.series.loc["2001-10-01"]
    assert setup.l3_pasture[0] / 3000 == pytest.approx(before["l3_per_kg_dm_south"] / 2)
    assert setup.l3_dung[0] == pytest.approx(before["l3_dung_south"] / 6)


def test_a_new_paddock_takes_the_general_level_with_a_warning(farm, earlier):
    changed = {"paddocks": PADDOCKS | {"east": {}}, "l3_per_kg_dm": 70, "start": "2001-12-01"}
    with pytest.warns(InputWarning, match="no paddock 'east'"):
        result = ost.simulate(farm | changed, previous_run=earlier)
    assert result.series["l3_per_kg_dm_east"].iloc[0] == pytest.approx(70)


def test_the_weather_must_cover_the_rest_and_no_more(farm, steady_weather, earlier):
    later = farm | {"start": "2002-04-01", "end": "2002-04-30", "previous_run": earlier}
    load_scenario(later, weather=steady_weather(start="2002-01-01"))
    with pytest.raises(InputError, match=r"2002-01-01 to 2002-01-31.*Add those days"):
        load_scenario(later, weather=steady_weather(start="2002-02-01"))


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"start": "2001-04-01"}, "after this one"),
        ({"paddocks": {"a": {}}, "grazing": []}, "no paddock 'a'"),
        ({"paddocks": {"north": {"previous_paddock": "nort"}, "south": {}}}, "mean 'north'"),
        ({"paddocks": {"north": {"previous_run": "x", "l3_per_kg_dm": 1}}}, "both given"),
        ({"previous_run": "no-such-folder"}, "no such file"),
    ],
)
def test_a_previous_run_that_does_not_fit_is_refused(farm, earlier, change, said):
    with pytest.raises(InputError, match=said):
        load_scenario(farm | {"previous_run": earlier} | change)


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("summary.json", "[1, 2", "not the summary"),
        ("summary.json", '{"preset": "field"}', "not the summary"),
        ("series.csv", "", "not the series"),
        ("series.csv", "date,epg\n2001-05-01,3\n", "no single value"),
        ("series.csv", "date,preinfective_north\n2001-05-01,-3\n", "not a count"),
    ],
)
def test_damaged_files_are_refused(farm, earlier, name, text, said):
    (earlier / name).write_text(text)
    with pytest.raises(InputError, match=said):
        load_scenario(farm, previous_run=earlier)


@pytest.mark.parametrize("preset", ["field", "thesis"])
@pytest.mark.parametrize("end", ["2001-09-02", "2001-09-09"])
def test_from_a_saved_state_the_paddocks_go_on_exactly(farm, tmp_path, preset, end):
    farm = farm | {"preset": preset, "herd": {"adult_worms": 3000}}
    ost.simulate(farm, end=end).save(tmp_path)
    second = ost.simulate(farm, start="2001-09-10", previous_run=tmp_path).series
    whole = ost.simulate(farm).series.loc["2001-09-10":]
    assert whole["preinfective"].iloc[0] > 1000
    for column in (*LEVELS, "l3_dung", "preinfective"):
        assert second[column].to_numpy() == pytest.approx(whole[column].to_numpy(), rel=1e-9)


@pytest.fixture(scope="module")
def dosed(farm):
    doses = [
        {"date": date, "product": "ivermectin-injection"} for date in ("05-25", "06-25", "08-01")
    ]
    return farm | {
        "treatments": [dose | {"date": f"2001-{dose['date']}"} for dose in doses],
        "resistance": {"avermectin": {"efficacy": 0.95, "dominance": 0.3}},
    }


@pytest.fixture(scope="module")
def selected(dosed):
    result = ost.simulate(dosed)
    assert result.summary["drug_efficacy"] < 0.9
    return result


NEXT_YEAR = {
    "start": "2002-05-01",
    "end": "2002-06-30",
    "grazing": [{"date": "2002-05-01", "paddock": "north"}],
}


@pytest.mark.parametrize("with_state", [True, False])
def test_drug_resistance_carries_over(farm, selected, tmp_path, with_state):
    selected.save(tmp_path) if with_state else saved(selected, tmp_path)
    second = ost.simulate(farm | NEXT_YEAR, previous_run=tmp_path)
    left = selected.series["efficacy_avermectin"].iloc[-1]
    assert second.series["efficacy_avermectin"].iloc[0] == pytest.approx(left, abs=0.03)
    assert second.scenario.run.setup.resistance["avermectin"].dominance == pytest.approx(0.3)


def test_last_seasons_efficacy_left_in_place_does_not_undo_selection(dosed, selected, tmp_path):
    selected.save(tmp_path)
    with pytest.warns(InputWarning, match="goes on from what was left"):
        second = ost.simulate(dosed | NEXT_YEAR, treatments=[], previous_run=tmp_path)
    assert second.series["efficacy_avermectin"].iloc[0] < 0.9


def test_a_new_tests_efficacy_replaces_what_was_left(farm, selected, tmp_path):
    selected.save(tmp_path)
    tested = {"avermectin": {"efficacy": 0.93}}
    with pytest.warns(InputWarning, match="taken as a new test"):
        second = ost.simulate(farm | NEXT_YEAR, resistance=tested, previous_run=tmp_path)
    assert second.series["efficacy_avermectin"].iloc[0] == pytest.approx(0.93)


def test_a_damaged_or_foreign_state_is_refused(farm, whole, selected, tmp_path):
    whole.save(tmp_path)
    for content, cause in ((whole.state[:-99], "not the state"), (selected.state, "same run")):
        (tmp_path / "state.npz").write_bytes(content)
        with pytest.raises(InputError, match=f"state.npz.*{cause}"):
            load_scenario(farm | NEXT_YEAR, previous_run=tmp_path)
