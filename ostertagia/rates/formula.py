"""Arithmetic that users write, parsed into closures and never passed to `eval`.

A test is 1 when true and 0 when false. NaN passes through every operation, tests included, so a
missing value cannot turn into a number.
"""

import ast
import math
import operator
import warnings
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ostertagia.errors import InputError, Problem, suggest
from ostertagia.language import msg

MOST_CHARACTERS = 2000
MOST_LEVELS = 100

_Closure = Callable[[Mapping[str, Any]], Any]


class _Operation(NamedTuple):
    name: str
    on_floats: Callable[..., Any]
    on_arrays: Callable[..., Any]
    arguments: int | None = 2  # None: two or more


def _test(name: str, holds: Callable[[Any, Any], Any]) -> _Operation:
    return _Operation(
        name,
        lambda a, b: math.nan if a != a or b != b else float(holds(a, b)),
        lambda a, b: np.where(np.isnan(a) | np.isnan(b), np.nan, holds(a, b)),
    )


def _least(a: float, b: float) -> float:
    return a if a < b or a != a else b


def _most(a: float, b: float) -> float:
    return a if a > b or a != a else b


def _array_power(base: Any, power: Any) -> Any:
    return np.where(np.isnan(base) | np.isnan(power), np.nan, np.float_power(base, power))


_EQUAL = _test("equal", operator.eq)
_OPERATORS: dict[type[ast.AST], _Operation] = {
    ast.Add: _Operation("add", operator.add, np.add),
    ast.Sub: _Operation("subtract", operator.sub, np.subtract),
    ast.Mult: _Operation("multiply", operator.mul, np.multiply),
    ast.Div: _Operation("divide", operator.truediv, np.divide),
    ast.Pow: _Operation(
        "power", lambda a, b: math.nan if a != a or b != b else math.pow(a, b), _array_power
    ),
    ast.USub: _Operation("negative", operator.neg, np.negative),
    ast.UAdd: _Operation("positive", operator.pos, np.positive),
    ast.Not: _Operation("not", lambda a: _EQUAL.on_floats(a, 0), lambda a: _EQUAL.on_arrays(a, 0)),
    ast.Lt: _test("less", operator.lt),
    ast.LtE: _test("less_equal", operator.le),
    ast.Gt: _test("greater", operator.gt),
    ast.GtE: _test("greater_equal", operator.ge),
    ast.Eq: _EQUAL,
    ast.NotEq: _test("not_equal", operator.ne),
    ast.And: _test("and", lambda a, b: (a != 0) & (b != 0)),
    ast.Or: _test("or", lambda a, b: (a != 0) | (b != 0)),
}
_FUNCTIONS = {
    "exp": _Operation("exp", math.exp, np.exp, 1),
    "log": _Operation("log", math.log, np.log, 1),
    "sqrt": _Operation("sqrt", math.sqrt, np.sqrt, 1),
    "abs": _Operation("abs", abs, np.abs, 1),
    "sin": _Operation("sin", math.sin, np.sin, 1),
    "cos": _Operation("cos", math.cos, np.cos, 1),
    "min": _Operation("min", _least, np.minimum, None),
    "max": _Operation("max", _most, np.maximum, None),
    "clip": _Operation(
        "clip",
        lambda x, low, high: _least(_most(x, low), high),
        lambda x, low, high: np.minimum(np.maximum(x, low), high),
        3,
    ),
}
_CHOICE = _Operation(
    "choose",
    lambda test, yes, no: test if test != test else yes if test else no,
    lambda test, yes, no: np.where(np.isnan(test), np.nan, np.where(test, yes, no)),
)
_ALLOWED = msg(
    "Use numbers, inputs, + - * / ^, comparisons, 'a if test else b' and the functions "
    "{functions}.",
    functions=", ".join(_FUNCTIONS),
)


class Formula:
    """A parsed formula. `names` are its variables, in the order of their first use."""

    def __init__(self, text: str) -> None:
        self.text = text
        reader = _Reader()
        self.tree = tree = reader.read(_parse(text), 0)
        self.names = tuple(reader.names)
        self._floats = _compile(tree, on_floats=True)
        self._arrays = _compile(tree, on_floats=False)

    def __reduce__(self) -> tuple[type["Formula"], tuple[str]]:
        return Formula, (self.text,)

    def __repr__(self) -> str:
        return f"Formula({self.text!r})"

    def on_floats(self, values: Mapping[str, float]) -> float:
        """Return the value at one point. Division by zero and overflow give inf or NaN."""
        try:
            result: float = self._floats(values)
        except (ArithmeticError, ValueError):
            return float(self.on_arrays(values))
        return result

    def on_arrays(self, values: Mapping[str, ArrayLike]) -> NDArray[np.float64]:
        """Return the values, broadcast over the variables that the formula uses."""
        arrays = {name: np.asarray(values[name], dtype=float) for name in self.names}
        with np.errstate(all="ignore"):
            return np.array(self._arrays(arrays), dtype=float)


def _refuse(cause: str, mend: str = _ALLOWED) -> InputError:
    return InputError(Problem(cause, mend))


def _too_deep() -> InputError:
    return _refuse(
        msg("The formula nests over {most_levels} levels.", most_levels=MOST_LEVELS),
        msg("Simplify it."),
    )


def _parse(text: str) -> ast.expr:
    if len(text) > MOST_CHARACTERS:
        raise _refuse(
            msg(
                "The formula is over {most_characters} characters long.",
                most_characters=MOST_CHARACTERS,
            ),
            msg("Shorten it."),
        )
    if "#" in text:
        raise _refuse(
            msg("A formula cannot hold '#'."), msg("Put the comment on a line of its own.")
        )
    # Python's ^ binds more loosely than +, so it is replaced before parsing.
    source = " ".join(text.split()).replace("^", "**").replace("×", "*").replace("−", "-")
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(source, mode="eval").body
    except (RecursionError, MemoryError):
        raise _too_deep() from None
    except (SyntaxError, ValueError):
        mend = msg("Check its brackets, and write * for every product, as in 0.02 * rain.")
        raise _refuse(msg("The formula {text!r} cannot be read.", text=text[:80]), mend) from None


class Applied(NamedTuple):
    """A branch of a formula's tree. A leaf is a number, or the name of a variable."""

    operation: _Operation
    operands: tuple["Tree", ...]


Tree = float | str | Applied


def _fold(operation: _Operation, operands: list[Tree]) -> Tree:
    """Join operands in pairs, as a balanced tree, so that a long list stays shallow."""
    if len(operands) == 1:
        return operands[0]
    half = len(operands) // 2
    halves = (operands[:half], operands[half:])
    return Applied(operation, tuple(_fold(operation, part) for part in halves))


class _Reader:
    """Turns the allowed nodes of Python's syntax into operations, and notes the variables."""

    def __init__(self) -> None:
        self.names: dict[str, None] = {}

    def read(self, node: ast.expr, level: int) -> Tree:
        if level > MOST_LEVELS:
            raise _too_deep()

        def each(*nodes: ast.expr) -> list[Tree]:
            return [self.read(child, level + 1) for child in nodes]

        match node:
            case ast.Constant(int() | float() as number) if not isinstance(number, bool):
                return float(number) if number < 1e308 else math.inf
            case ast.Name("pi"):
                return math.pi
            case ast.Name(name):
                self.names[name] = None
                return name
            case ast.UnaryOp(sign, operand) if type(sign) in _OPERATORS:
                return Applied(_OPERATORS[type(sign)], tuple(each(operand)))
            case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
                return Applied(_OPERATORS[type(sign)], tuple(each(left, right)))
            case ast.BoolOp(word, values):
                return _fold(_OPERATORS[type(word)], each(*values))
            case ast.Compare(left, signs, others) if all(type(s) in _OPERATORS for s in signs):
                return _chain(signs, each(left, *others))
            case ast.IfExp(test, yes, no):
                return Applied(_CHOICE, tuple(each(test, yes, no)))
            case ast.Call(ast.Name(name), arguments, []):
                return _call(name, each(*arguments))
            case ast.Tuple():
                raise _refuse(
                    msg("The formula has a stray comma."), msg("Write decimals with a point: 0.5.")
                )
        raise _refuse(msg("The formula has a part that is not arithmetic."))


def _has_chain(tree: Tree) -> bool:
    """Tell whether a tree holds a chain's `and`, at any depth."""
    return isinstance(tree, Applied) and (
        tree.operation is _OPERATORS[ast.And] or any(map(_has_chain, tree.operands))
    )


def _chain(signs: list[ast.cmpop], operands: list[Tree]) -> Tree:
    # A middle operand is computed twice, so chains within chains would double at each level.
    if any(map(_has_chain, operands[1:-1])):
        raise _refuse(
            msg("The formula has a chain of tests inside another."), msg("Join them with 'and'.")
        )
    pairs = zip(signs, operands, operands[1:], strict=False)
    tests: list[Tree] = [Applied(_OPERATORS[type(sign)], (a, b)) for sign, a, b in pairs]
    return _fold(_OPERATORS[ast.And], tests)


def _call(name: str, arguments: list[Tree]) -> Tree:
    if name not in _FUNCTIONS:
        mend = (
            msg("Write log for the natural logarithm.")
            if name == "ln"
            else suggest(name, _FUNCTIONS)
        )
        raise _refuse(msg("'{name}' is not a known function.", name=name), mend)
    function = _FUNCTIONS[name]
    if function.arguments is None and len(arguments) > 1:
        return _fold(function, arguments)
    if function.arguments != len(arguments):
        wanted = function.arguments or msg("2 or more")
        cause = msg(
            "'{name}' is given {arguments} value(s), and takes {wanted}.",
            name=name,
            arguments=len(arguments),
            wanted=wanted,
        )
        raise _refuse(cause, msg("Separate values with commas, and write decimals with a point."))
    return Applied(function, tuple(arguments))


def _compile(tree: Tree, *, on_floats: bool) -> _Closure:
    if isinstance(tree, float):
        return lambda _: tree
    if isinstance(tree, str):
        return operator.itemgetter(tree)
    function = tree.operation.on_floats if on_floats else tree.operation.on_arrays
    first, *rest = [_compile(operand, on_floats=on_floats) for operand in tree.operands]
    if not rest:
        return lambda values: function(first(values))
    second, third = rest[0], rest[-1]
    if len(rest) == 1:
        left, right = tree.operands
        # Most operations have a number on one side, which needs no call.
        if isinstance(left, float):
            return lambda values: function(left, second(values))
        if isinstance(right, float):
            return lambda values: function(first(values), right)
        return lambda values: function(first(values), second(values))
    return lambda values: function(first(values), second(values), third(values))
