from pathlib import Path

import pytest

import ostertagia as ost

MIGRATION = Path(__file__).parents[1] / "released/written/rules/migration.yaml"


@pytest.fixture
def changed(tmp_path):
    file = tmp_path / "migration.yaml"
    file.write_text(MIGRATION.read_text().replace("migration is low", "migration is almost_none"))
    return file


def test_an_explanation_reads_as_the_rule_that_fires_and_its_centroid():
    why = ost.explain_rules(MIGRATION, rain=6)
    assert "if rain is light then migration is low" in repr(why)
    assert "0.035" in repr(why)
    assert "0,035" in why.text("es")


def test_a_diff_names_the_change_and_runs_both_versions(changed):
    change = ost.diff_rules(ost.load_rules(MIGRATION), changed)
    assert "almost_none" in repr(change)
    farm = ost.load_scenario(worms=["ostertagia"], rates={"migration": str(MIGRATION)})
    larvae = change.effect(farm).table.loc["pasture_larva_days"]
    assert larvae["before"] == ost.simulate(farm).summary["pasture_larva_days"]
    assert larvae["after"] < larvae["before"]


def test_holding_an_input_that_the_rules_lack_is_refused():
    with pytest.raises(ost.InputError, match="Did you mean 'rain'"):
        ost.plot_rules(MIGRATION, rian=3)


def test_a_rule_base_and_a_finding_each_show_as_one_line():
    rules = ost.load_rules(MIGRATION)
    assert repr(rules) == "<RuleBase 'migration': 4 mamdani rules from rain to migration>"
    printed = ost.load_rules(ost.shipped_file("rules/ostertagia/thesis/migration.yaml"))
    finding = ost.check_rules(printed)[0]
    assert repr(finding).startswith("<known")
    assert finding.sentence() in repr(finding)


def test_a_misspelt_shipped_file_gets_a_suggestion():
    with pytest.raises(ost.InputError, match=r"Did you mean 'weather/brussels\.csv'"):
        ost.shipped_file("brussels.csv")
