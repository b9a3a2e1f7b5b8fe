import pytest

from ostertagia import simulate
from ostertagia.errors import InputError, InputWarning
from ostertagia.scenario import load_scenario

HEAD = "preset: thesis\nlatitude: -37\nweather: w.csv\nstart: 2001-03-01\nend: 2001-09-30\n"


@pytest.fixture
def write(tmp_path, steady_weather):
    steady_weather().to_csv(tmp_path / "w.csv")

    def make(text, head=HEAD):
        (tmp_path / "farm.yaml").write_text(head + text)
        return tmp_path / "farm.yaml"

    return make


def test_all_faults_are_reported_at_once_with_their_lines_and_mends(write):
    path = write(
        "herd: {animls: 3}\n"
        "treatmnts: []\n"
        "treatments:\n"
        "  - {date: 2001-04-31, product: thesis-doramectin}\n"
        "  - {date: 2001-04-01, product: thesis-doramectn}\n"
        "  - {date: 2002-04-01, product: thesis-doramectin}\n"
        "  - {date: 2001-04-01, product: thesis-doramectin, efficacy: 85}\n"
        "rates: {migraton: 0.1, intake: 3}\n"
    )
    with pytest.raises(InputError) as caught:
        load_scenario(path)
    found = [(problem.line, str(problem)) for problem in caught.value.problems]
    expected = [
        (6, "Did you mean 'animals'?"),
        (7, "Did you mean 'treatments'?"),
        (9, "not a date"),
        (10, "Did you mean 'thesis-doramectin'?"),
        (11, "outside the run"),
        (12, "0.85 for 85 %"),
        (13, "Did you mean 'migration'?"),
        (13, "intake"),
    ]
    assert [line for line, _ in found] == [line for line, _ in expected]
    for (_, text), (_, part) in zip(found, expected, strict=True):
        assert part in text
        assert text.startswith(str(path))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("version: 2\n", "Upgrade"),
        ("region: pampa\n", "Did you mean 'pampas'"),
        ("model: ostertagi\n", "Did you mean 'ostertagia'"),
        ("paddocks: {a: {}, b: {}}\n", "which paddock"),
        ("grazing: [{date: 2001-04-01, paddock: pastur}]\n", "Did you mean 'pasture'"),
        ("grazing: [{date: 2001-04-01}]\n", "changes nothing"),
        ("herd: {animals: 0}\n", "greater than or equal to 1"),
        ("products: {mine: {efficacy: {adult: 1}}}\n", "Did you mean 'adults'"),
    ],
)
def test_a_fault_is_named(write, text, message):
    with pytest.raises(InputError, match=message):
        load_scenario(write(text))


def test_a_run_that_ends_before_it_starts_is_refused(write):
    with pytest.raises(InputError, match="before it starts"):
        load_scenario(write(""), end="2001-01-01")


def test_an_override_changes_one_value_and_keeps_its_neighbours(write):
    scenario = load_scenario(write("herd: {animals: 7, weight_kg: 150}\n"), herd={"animals": 9})
    assert (scenario.settings.herd.animals, scenario.settings.herd.weight_kg) == (9, 150)


def test_a_fault_in_an_override_is_not_blamed_on_the_file(write):
    with pytest.raises(InputError) as caught:
        load_scenario(write(""), treatments=[{"date": "2001-04-01", "product": "water"}])
    assert caught.value.problems[0].file is None


def test_cutting_a_run_short_leaves_out_later_doses_and_says_so(write):
    path = write("treatments: [{date: 2001-08-01, product: thesis-levamisole}]\n")
    with pytest.warns(InputWarning, match="left out"):
        outcome = simulate(load_scenario(path, end="2001-05-01"))
    assert outcome.summary["treatments"] == []


def test_the_examples_doses_and_latitude_are_not_lent_to_other_weather(steady_weather):
    keys = {"weather": steady_weather(), "start": "2001-01-01", "end": "2001-02-01"}
    assert not load_scenario(preset="thesis", latitude=50, **keys).run.calendar
    with pytest.raises(InputError, match="latitude"):
        load_scenario(preset="thesis", **keys)


def test_each_input_has_its_own_hash(write, steady_weather):
    before = load_scenario(write("")).hashes
    after = load_scenario(write(""), rates={"intake": 0.2}, weather=steady_weather(16)).hashes
    assert {key for key in before if before[key] != after[key]} == {"weather", "rates.intake"}


def test_an_empty_override_clears_a_key():
    assert load_scenario().calendars
    assert not load_scenario(calendars={}).calendars
