"""An input's `default` stands in where a caller gives nothing, and nowhere else."""

import math
from pathlib import Path

import pandas as pd
import pytest

from ostertagia import explain_rules, load_rules, shipped_file
from ostertagia.errors import InputError, InputWarning
from ostertagia.fuzzy.compare import changes
from ostertagia.fuzzy.formats.yaml_edits import rename_term, set_terms
from ostertagia.fuzzy.formats.yaml_reader import rules_from_yaml
from ostertagia.fuzzy.formats.yaml_writer import rules_to_yaml

SUM = """\
type: sugeno
inputs:
  rain: {range: [0, 10], terms: {any: {trapezoid: [0, 0, 10, 10]}}}
  dryness:
    range: [0, 5]
    default: 2
    terms: {some: {trapezoid: [0, 0, 5, 5]}}
outputs:
  y: {range: [0, 100]}
rules:
  - if rain is any and dryness is some then y is 10 * rain + dryness
"""
NOTE = "Note: 'dryness' is not given, so its default of 2 is used.\n"


@pytest.fixture(autouse=True)
def file(cli):
    Path("sum.yaml").write_text(SUM)


def test_a_call_takes_the_default_only_for_what_it_lacks():
    rules = load_rules("sum.yaml")
    assert (rules(rain=3), rules(rain=3, dryness=0)) == (32, 30)
    assert rules.evaluate({"rain": 3.0}) == {"y": 32}
    assert rules(pd.DataFrame({"rain": [1, 2]}, index=[7, 8])).to_dict() == {7: 12, 8: 22}
    assert math.isnan(rules(rain=3, dryness=math.nan))
    with pytest.raises(InputError, match="'rain' is missing"):
        rules(dryness=1)


def test_a_misspelt_input_is_not_passed_over():
    rules = load_rules("sum.yaml")
    with pytest.raises(InputError, match="Did you mean 'dryness'"):
        rules(rain=3, drynes=1)
    with pytest.warns(InputWarning, match="default of 2 is used. Did you mean 'Dryness'"):
        rules({"rain": 3, "Dryness": 1})


@pytest.mark.parametrize("default", ["5.1", "-1", "wet", "true", "[1]", ".inf", ".nan"])
def test_a_default_must_be_a_number_in_the_range(default):
    with pytest.raises(InputError, match=r"sum.yaml:6: The default of 'dryness'.* from 0 to 5"):
        rules_from_yaml(SUM.replace("default: 2", f"default: {default}"), "sum.yaml")


@pytest.mark.parametrize(
    ("table", "arguments", "out", "err"),
    [
        (None, ["rain=3"], "rain,y\n3.0,32.0\n", NOTE),
        ("rain\n3\n", [], "rain,y\n3.0,32.0\n", NOTE),
        ("3\n", ["--by-position"], "rain,y\n3.0,32.0\n", NOTE),
        ("rain,Dryness\n3,1\n3,\n", [], "rain,dryness,y\n3.0,1.0,31.0\n3.0,,\n", ""),
    ],
)
def test_eval_says_when_it_takes_a_default(cli, table, arguments, out, err):
    if table:
        Path("cases.csv").write_text(table)
        arguments = [*arguments, "--table", "cases.csv"]
    ran = cli("rules", "eval", "sum.yaml", *arguments)
    assert (ran.out, ran.err) == (out, err)


def test_eval_needs_no_input_if_all_have_defaults(cli):
    Path("sum.yaml").write_text(SUM.replace("rain: {", "rain: {default: 1, "))
    assert cli("rules", "eval", "sum.yaml").out == "y\n12.0\n"


def test_columns_by_position_never_skip_an_input(cli):
    text = SUM.replace("    default: 2\n", "").replace("rain: {", "rain: {default: 1, ")
    Path("sum.yaml").write_text(text)
    Path("cases.csv").write_text("3\n")
    ran = cli("rules", "eval", "sum.yaml", "--table", "cases.csv", "--by-position")
    assert "1 columns for 2 inputs" in ran.err


def test_explain_says_when_it_takes_a_default(cli):
    out = cli("rules", "explain", "sum.yaml", "rain=3").out
    assert "dryness = 2: some 1. It is not given, so this is the file's default." in out
    assert "y = 32" in out
    assert "por defecto" in cli("rules", "explain", "sum.yaml", "rain=3", "--lang", "es").out
    assert "default" not in str(explain_rules("sum.yaml", rain=3, dryness=2))


def test_a_fit_takes_the_default_unless_a_column_is_named(cli):
    Path("data.csv").write_text("rain,y\n" + "".join(f"{x},{7 * x + 1}\n" for x in range(9)))
    fit = ("rules", "fit", "sum.yaml", "--data", "data.csv", "--out", "new.yaml")
    assert "its default of 2 is used" in cli(*fit).err
    assert load_rules("new.yaml")(rain=3, dryness=2) == pytest.approx(22, abs=0.1)
    assert "There is no column 'dry'" in cli(*fit, "--input", "dryness=dry").err


def test_yaml_and_edits_keep_a_default_and_fis_drops_it(cli):
    text = rules_to_yaml(rules_from_yaml(SUM.replace("default: 2", "default: 0")))
    text = set_terms(text, "dryness", {"some": {"trapezoid": [0, 0, 4, 5]}})
    assert rules_from_yaml(rename_term(text, "dryness", "some", "dry")).defaults == {"dryness": 0}
    cli("rules", "convert", "sum.yaml", "--out", "sum.fis")
    assert load_rules("sum.fis").defaults == {}


def test_a_changed_default_is_a_difference():
    (change,) = changes(*map(rules_from_yaml, (SUM, SUM.replace("default: 2", "default: 3"))))
    assert (change.subject, change.old, change.new) == ("dryness: default", "2", "3")


@pytest.mark.parametrize(
    ("name", "released", "added"),
    [
        ("migration", {"rain": 6}, {"dryness": 0.2}),
        ("pasture_mortality", {"temperature": 20}, {"dryness": 0.2}),
        ("preinfective_mortality", {"temperature": 20}, {"dryness": 0.2}),
        ("growth_loss", {"adults": 20_000}, {"challenge": 0}),
        ("arrest_pampas", {"season": 290}, {"exposure": 4, "temperature": 14, "day_length": 13}),
        (
            "arrest_cool_temperate",
            {"season": 135, "temperature": 7},
            {"exposure": 4, "day_length": 10.5},
        ),
    ],
)
def test_field_rules_need_only_the_inputs_of_the_first_release(name, released, added):
    rules = load_rules(shipped_file(f"rules/ostertagia/field/{name}.yaml"))
    assert rules(**released) == rules(**released, **added)
