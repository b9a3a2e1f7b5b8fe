import pytest


def test_every_rate_can_be_shown_and_probed(bench):
    rates = bench.post("rules_list").json()
    assert {rate["kind"] for rate in rates} == {"constant", "formula", "table", "rule base"}
    for rate in rates:
        assert bench.post("rules_show", {"slot": rate["slot"]}).json()["description"]
        assert bench.post("rules_response", {"slot": rate["slot"]}).json()["value"] is not None


def test_the_probe_gives_the_strength_of_each_rule(bench):
    asked = {"slot": "growth_rate", "inputs": {"temperature": 11}}
    answer = bench.post("rules_response", asked).json()
    assert [each["strength"] for each in answer["fired"]] == pytest.approx([0.8, 0.2])
    assert answer["value"] == pytest.approx(0.8 * 0.041 + 0.2 * 0.08)


def test_a_drag_is_shown_and_not_kept(bench):
    asked = {"slot": "growth_rate", "inputs": {"temperature": 11}, "variable": "temperature"}
    answer = bench.post("rules_response", asked | {"dragged": {"mild": [12, 15, 20]}}).json()
    assert answer["value"] == pytest.approx(0.041)
    assert not bench.session.past


def test_a_removed_rule_leaves_a_hole_in_the_curve_and_in_words(bench):
    bench.post("rules_set_cell", {"slot": "migration", "terms": {"rain": "light"}, "text": ""})
    answer = bench.post("rules_response", {"slot": "migration"}).json()
    holes = [x for x, y in zip(answer["axes"][0]["x"], answer["values"], strict=True) if y is None]
    assert (holes[0], holes[-1]) == (2, 7)
    assert bench.post("rules_check", {"slot": "migration"}).json()[0]["kind"] == "hole"


def test_a_constant_and_a_table_are_written_in_the_scenario(bench):
    bench.post("rules_set_given", {"slot": "dung_mortality", "text": "0.05"})
    table = {"age": [20, 40], "values": [0.8, 0]}
    bench.post("rules_set_given", {"slot": "weight_gain", "table": table})
    rates = bench.session.scenario.run.rates
    assert rates["dung_mortality"].given == 0.05
    assert rates["weight_gain"]({"age": 30.0}) == pytest.approx(0.4)


@pytest.mark.parametrize(
    ("key", "body"),
    [
        ("rules_show", {"slot": "nothing"}),
        ("rules_set_given", {"slot": "dung_mortality", "text": "7"}),
        ("rules_set_given", {"slot": "migration", "text": "other.yaml"}),
        ("rules_remove_rule", {"slot": "immunity_loss", "rule": 0}),
        ("rules_set_cell", {"slot": "migration", "terms": {"rain": "dry"}, "weight": "much"}),
    ],
)
def test_a_bad_request_changes_nothing(bench, key, body):
    assert bench.post(key, body).status_code == 422
    assert not bench.session.past
