"""Rules fitted to a table: the new file, its errors beside simpler fits, and the doubts."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from ostertagia.errors import InputError, Problem, suggest
from ostertagia.files.document import LIMIT_MB
from ostertagia.files.text import decode, read_bytes
from ostertagia.fuzzy import RuleBase, load_rules
from ostertagia.fuzzy.calling import default_used
from ostertagia.fuzzy.fitting import validation
from ostertagia.fuzzy.fitting.observations import Observations, predict, read_observations
from ostertagia.fuzzy.fitting.proposal import propose
from ostertagia.fuzzy.fitting.tuning import Bounds, Tuned, choose, tune
from ostertagia.fuzzy.fitting.validation import Errors, cross_validate, error
from ostertagia.fuzzy.formats.yaml_numbers import write_numbers
from ostertagia.fuzzy.formats.yaml_writer import rules_to_yaml
from ostertagia.fuzzy.parameters import values_of
from ostertagia.language import Option, msg
from ostertagia.report.tables import Table
from ostertagia.report.words import ENGLISH, NO_VALUE, Language, Words, words_for

if TYPE_CHECKING:
    from matplotlib.figure import Figure

OVERFIT = 1.5
"""Rules overfit when they err this many times more on rows left out."""
NEGLIGIBLE = 0.02
"""An error below this share of the mean's is too small for that to matter."""
ROWS_PER_NUMBER = 3


@dataclass(frozen=True, eq=False, repr=False)
class RuleFit:
    """`rules` is the result, and `text` its file. A proposal has no `before`."""

    rules: RuleBase
    text: str
    before: RuleBase | None
    data: Observations
    errors: Mapping[str, Errors]
    """Of "rules", "mean" and "line", and of "before" if there were rules before."""
    folds: int
    numbers: int
    tuned: Tuned | None

    def tables(self, words: Words = ENGLISH) -> list[Table]:
        """Return the errors, and for tuned rules the numbers."""
        labels = {
            "before": words("Rules before"),
            "rules": words("Rules fitted"),
            "line": words("Straight line"),
            "mean": words("Mean"),
        }
        rows = [
            [labels[key], words.number(each.fitted, 3), words.number(each.validated, 3)]
            for key, each in self.errors.items()
        ]
        if self.before:
            rows[0][2] = NO_VALUE
        left_out = words("Cross-validated, {folds} folds", folds=self.folds)
        everything = words("All {rows} rows", rows=len(self.data))
        tables = [Table([words("Root mean square error"), everything, left_out], rows)]
        if self.tuned:
            now = values_of(self.rules)
            rows = [
                [" = ".join(dict(p.places)), words.number(p.value, 6), words.number(now[p.name], 6)]
                for p in self.tuned.free
            ]
            tables.append(Table([words("Number"), words("Before"), words("Fitted")], rows))
        return tables

    def doubts(self, lang: Language = "en") -> list[str]:
        """Return the reasons not to trust the fit."""
        words = words_for(lang)
        return [*self._about_errors(words), *self._about_data(words)]

    def _about_errors(self, words: Words) -> Iterator[str]:
        own, mean = self.errors["rules"], self.errors["mean"]
        if own.validated > max(OVERFIT * own.fitted, NEGLIGIBLE * mean.fitted):
            yield words("The rules overfit: they err far more on rows left out. Fit fewer numbers.")
        if own.validated >= mean.validated:
            yield words("On rows left out, the rules do no better than the mean.")
        elif own.validated >= self.errors["line"].validated:
            yield words("On rows left out, the rules do no better than a straight line.")
        if self.before and own.validated >= self.errors["before"].fitted:
            yield words("On rows left out, the rules do no better than before the fit.")
        if len(self.data) < ROWS_PER_NUMBER * self.numbers:
            text = msg("{rows} rows are few for {numbers} fitted numbers.")
            yield words(text, rows=len(self.data), numbers=self.numbers)

    def _about_data(self, words: Words) -> Iterator[str]:
        data, inputs = self.data, self.rules.inputs
        if data.incomplete:
            yield words("Rows left out for a missing value: {rows}.", rows=data.incomplete)
        for name in data.defaulted:
            yield words.written(default_used(name, self.rules.defaults[name]))
        if terms := validation.unreached(self.rules, data):
            yield words("The data do not reach these terms: {names}.", names=", ".join(terms))
        if self.tuned and self.tuned.idle:
            names = ", ".join(self.tuned.idle)
            yield words("No row depends on these numbers, so they stay: {names}.", names=names)
        if self.tuned:
            now = values_of(self.rules)
            held = (p.name for p in self.tuned.free if p.value != now[p.name] in p.limits)
            if names := ", ".join(held):
                yield words("These numbers ended at a bound: {names}.", names=names)
        for v in inputs:
            if not v.cyclic and (data.inputs[v.name].clip(*v.range) != data.inputs[v.name]).any():
                yield words("Values of {name} beyond its range were clipped.", name=v.name)
        chance = np.random.default_rng(0)
        anywhere = {v.name: np.append(chance.uniform(*v.range, 2000), v.range) for v in inputs}
        if data.observed.min() >= 0 and (predict(self.rules, anywhere, data.output) < 0).any():
            yield words("The rules go below 0 for some inputs, and no observation does.")

    def plot(self, lang: Language = "en") -> "Figure":
        """Return the observations with the rules' response."""
        from ostertagia.analysis.rules.fit_plot import plot_fit

        words = words_for(lang)
        return plot_fit(self.rules, self.before, self.data, self.doubts(words), words)


def fit_rules(
    file: str | Path | None,
    data: str | Path,
    *,
    tune_only: Mapping[str, Bounds | None] | None = None,
    inputs: Mapping[str, str] | None = None,
    output: str | tuple[str, str] | None = None,
    where: Sequence[tuple[str, str]] = (),
    terms: int = 3,
    order: int = 0,
    folds: int = 5,
    seed: int = 0,
) -> RuleFit:
    """Tune a rule file to a table; with no file, propose Sugeno rules for the column `output`.

    Parameters
    ----------
    file
        The rules to tune, or None to propose some.
    data
        The file of observations, a row for each.
    tune_only
        What may change, each with its (low, high) bounds or None: a number, a term, a variable,
        "weights" or "conclusions". By default, the conclusions.
    inputs
        The column of each input, or its fixed value. By default, the column of the same name.
    output
        The column that was observed, or a pair of the output's name and that column.
    where
        Use only the rows with these (column, value) pairs.
    terms
        The terms for each input of a proposal.
    order
        Whether a proposal concludes numbers (0) or straight lines (1).
    folds
        The parts for cross-validation, 2 or more.
    seed
        The seed of the folds and of the clustering.

    Returns
    -------
    RuleFit
        The `rules`, the `text` of their file, their `errors` beside simpler fits, and `doubts()`.

    Raises
    ------
    InputError
        If the rules or the table are faulty, or a name is unknown.
    """
    if folds < 2 or seed < 0:
        raise InputError(Problem(msg("There must be at least 2 folds, and a seed of 0 or more.")))
    before = None if file is None else load_rules(file)
    inputs = inputs or {}
    defaults = {n: x for n, x in before.defaults.items() if n not in inputs} if before else {}
    rows = read_observations(Path(data), *_columns(before, inputs, output), where, defaults)
    dealt = validation.deal(rows, folds, seed)
    errors, tuned = {}, None
    refit: Callable[[Observations], RuleBase]
    if before is None:
        refit = lambda seen: propose(seen, terms, order, seed)  # noqa: E731
        rules = replace(refit(rows), source="Fitted to observations; not expert knowledge.")
        text, what = rules_to_yaml(rules), "every term and conclusion"
        numbers = len(rules.rules) * (1 + order * len(rules.inputs))
    else:
        free = choose(before, rows.output, tune_only or {})
        refit = lambda seen: tune(before, free, seen).base  # noqa: E731
        tuned = tune(before, free, rows)
        rules, numbers = tuned.base, len(free) - len(tuned.idle)
        text = write_numbers(_text_of(Path(str(file)), before), rules)
        what = ", ".join(tune_only or ["the conclusions"]) + ", whatever the notes below say"
        errors["before"] = Errors(*[error(predict(before, rows.inputs, rows.output), rows)] * 2)
    errors["rules"] = Errors(
        error(predict(rules, rows.inputs, rows.output), rows),
        cross_validate(lambda seen, new: predict(refit(seen), new.inputs, new.output), rows, dealt),
    )
    for key, method in (("line", validation.straight_line), ("mean", validation.mean)):
        errors[key] = Errors(error(method(rows, rows), rows), cross_validate(method, rows, dealt))
    chosen = "".join(f", {column}={value}" for column, value in where)
    heading = (
        f"Fitted to {len(rows)} rows of {Path(data).name}{chosen}: {what}.",
        f"Root mean square error of {rows.output}: {errors['rules'].fitted:.3g};"
        f" cross-validated, {errors['rules'].validated:.3g}.",
    )
    newline = "\r\n" if "\r\n" in text else "\n"
    printable = ("".join(c if c.isprintable() else " " for c in line) for line in heading)
    text = "".join(f"# {line}{newline}" for line in printable) + text
    return RuleFit(rules, text, before, rows, errors, len(np.unique(dealt)), numbers, tuned)


def _columns(
    base: RuleBase | None, inputs: Mapping[str, str], output: str | tuple[str, str] | None
) -> tuple[Mapping[str, str] | None, tuple[str, str]]:
    """Return the column of each input, and the output's name and column."""
    outputs = [variable.name for variable in base.outputs] if base else []
    only = outputs[0] if len(outputs) == 1 else None
    if not (output := output or only):
        raise InputError(
            Problem(
                msg("The output to fit is not named."),
                msg("Add {output}.", output=Option("output", "COLUMN")),
            )
        )
    pair = (only or output, output) if isinstance(output, str) else output
    if base is None:
        return inputs or None, pair
    names = [variable.name for variable in base.inputs]
    problems = [
        Problem(
            msg("The rules have no {side} '{name}'.", side=side, name=name), suggest(name, known)
        )
        for side, given, known in (
            (msg("input"), inputs, names),
            (msg("output"), pair[:1], outputs),
        )
        for name in given
        if name not in known
    ]
    if problems:
        raise InputError(*problems)
    return {name: inputs.get(name, name) for name in names}, pair


def _text_of(file: Path, base: RuleBase) -> str:
    if file.suffix.lower() not in (".yaml", ".yml"):
        return rules_to_yaml(base)
    content = read_bytes(file, LIMIT_MB)
    text = decode(content, str(file))
    return text.replace("\n", "\r\n") if b"\r\n" in content else text
