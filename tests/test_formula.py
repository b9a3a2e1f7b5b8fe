import math
import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ostertagia.errors import InputError
from ostertagia.rates.formula import Formula


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 + 2 * x ^ 2", 19),
        ("-x ** 2", -9),
        ("2 ^ x ^ 2", 512),
        ("x / 2 - 1", 0.5),
        ("2 × x − 1", 5),
        ("1 < x <= 3", 1),
        ("1 < x < 3", 0),
        ("(x > 1) + (x > 2)", 2),
        ("x > 5 or not x == 2", 1),
        ("x > 1 and x != 3", 0),
        ("10 if x >= 3 else 20", 10),
        ("1 / (x - 3) if x > 3 else 7", 7),
        ("min(5, x, 4) + max(x, 10)", 13),
        ("clip(x, 0, 1) + abs(-x)", 4),
        ("log(exp(x)) + sqrt(x * 3)", 6),
        ("sin(pi / 2) + cos(pi * x)", 0),
        ("1 / (x - 3)", math.inf),
        ("(x - 3) ^ -1", math.inf),
        ("exp(1000 * x)", math.inf),
        ("9 ^ 9 ^ 9 ^ x", math.inf),
        ("log(x - 3)", -math.inf),
        ("(-x) ^ 0.5", math.nan),
        ("sqrt(-x)", math.nan),
    ],
)
def test_a_formula_gives_the_value_worked_out_on_paper(text, expected):
    formula = Formula(text)
    near = pytest.approx(expected, nan_ok=True)
    assert formula.on_floats({"x": 3.0}) == near
    assert list(formula.on_arrays({"x": [3, 3]})) == [near, near]


@pytest.mark.parametrize(
    "text", ["min(1, x)", "max(x, 1)", "x > 1", "not x", "1 if x < 0 else 2", "x ^ 0", "1 or x"]
)
def test_a_missing_value_never_becomes_a_number(text):
    assert math.isnan(Formula(text).on_floats({"x": math.nan}))
    assert np.isnan(Formula(text).on_arrays({"x": [math.nan]})).all()


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("x.real", "not arithmetic"),
        ("x[0]", "not arithmetic"),
        ("'text'", "not arithmetic"),
        ("2j", "not arithmetic"),
        ("x % 2", "not arithmetic"),
        ("min(x, key=1)", "not arithmetic"),
        ("open(x)", "not a known function"),
        ("expp(x)", "Did you mean 'exp'"),
        ("exp(x, 2)", "takes 1"),
        ("0,5 * x", "with a point"),
        ("2 x", "cannot be read"),
        ("", "cannot be read"),
        ("1 # note\n + x", "cannot hold"),
        ("x+" * 1500 + "x", "characters long"),
        ("-" * 1900 + "x", "nests"),
        ("0 < (0 < x < 1) < 1", "chain of tests"),
    ],
    ids=lambda value: value[:20],
)
def test_anything_but_arithmetic_is_refused(text, said):
    with pytest.raises(InputError, match=said):
        Formula(text)


def test_a_formula_lists_its_variables_and_survives_pickling():
    formula = pickle.loads(pickle.dumps(Formula("b * pi + exp(a) * b")))
    assert formula.names == ("b", "a")
    assert formula.on_floats({"a": 0.0, "b": 1.0}) == math.pi + 1


FORMS = ["({} + {})", "({} * {})", "({} / {})", "({} ^ {})", "({} < {})", "({} and {})"]
FORMS += ["min({}, {})", "max({}, -{})", "(exp({}) - log({}))", "(sqrt({}) if {} else 2)"]
FORMULAS = st.recursive(
    st.sampled_from(["x", "y", "0", "1", "0.5", "1e308"]),
    lambda part: st.builds(str.format, st.sampled_from(FORMS), part, part),
    max_leaves=6,
)
VALUES = st.sampled_from([0.0, 1.0, -1.0, 2.5, -700.0, 800.0, math.inf, -math.inf, math.nan])


@settings(max_examples=300)
@given(FORMULAS, VALUES, VALUES)
def test_floats_and_arrays_agree(text, x, y):
    formula = Formula(text)
    single = formula.on_floats({"x": x, "y": y})
    assert type(single) is float
    np.testing.assert_allclose(formula.on_arrays({"x": [x, x], "y": [y, y]}), single, rtol=1e-12)
