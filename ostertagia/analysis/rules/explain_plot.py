"""An explanation as a picture: the inputs on their terms, the rules that fire, and the result."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ostertagia.analysis.rules import panels
from ostertagia.analysis.rules.explain_text import MOST_LISTED, point, result_line
from ostertagia.fuzzy.explain import Account, Explanation, InputState
from ostertagia.fuzzy.response import view_of
from ostertagia.report import style
from ostertagia.report.words import ENGLISH, Words


def plot_explanation(explanation: Explanation, words: Words = ENGLISH, caption: str = "") -> Figure:
    """Return the three steps of inference, from top to bottom."""
    shown = min(len(explanation.fired), MOST_LISTED)
    figure, (inputs, (rules,), outputs) = panels.sheet(
        "; ".join(result_line(account, words) for account in explanation.outputs),
        caption or point({s.variable.name: s.given for s in explanation.inputs}, words),
        [(len(explanation.inputs), 1.7), (1, 0.15 + 0.27 * shown), (len(explanation.outputs), 2.1)],
    )
    for axes, state in zip(inputs, explanation.inputs, strict=True):
        _draw_input(axes, state, words)
    _draw_rules(rules, explanation, words)
    for axes, account in zip(outputs, explanation.outputs, strict=True):
        style.panel_title(axes, style.cut(result_line(account, words), 45))
        (_draw_mean if account.x is None else _draw_shape)(axes, account, words)
        if account.inferred:
            axes.axvline(account.value, ymax=0.75, color=style.INK, linewidth=2)
    return style.finished(figure)


def _draw_input(axes: Axes, state: InputState, words: Words) -> None:
    variable = state.variable
    title = point({style.cut(variable.name, 22): state.given}, words)
    if state.used != state.given:
        title = words("{input}, taken as {used}", input=title, used=words.number(state.used, 5))
    style.panel_title(axes, title)
    colours = panels.draw_terms(axes, variable, view_of(variable).including(state.used), words)
    axes.axvline(state.used, ymax=0.74, color=style.INK, linewidth=1.5, clip_on=False)
    holding = sorted((degree, name) for name, degree in state.degrees.items() if degree >= 0.005)
    for index, (degree, name) in enumerate(holding):
        axes.plot(state.used, degree, "o", color=colours[name], clip_on=False, zorder=4)
        side = -1 if index % 2 else 1
        note = axes.annotate(
            words.number(degree, 2),
            (state.used, degree),
            (7 * side, -3),
            textcoords="offset points",
        )
        note.set(size=8, ha="left" if side > 0 else "right")
        note.set_bbox({"facecolor": "white", "linewidth": 0, "pad": 0.5, "alpha": 0.85})


def _draw_rules(axes: Axes, explanation: Explanation, words: Words) -> None:
    fired, every = explanation.fired, len(explanation.base.rules)
    style.panel_title(
        axes, words("Rules that fire: {count} of {all}.", count=len(fired), all=every)
    )
    if not fired:
        axes.set_axis_off()
        return
    shown = fired[:MOST_LISTED]
    for row, rule in enumerate(shown):
        axes.barh(row, rule.degree, color="none", edgecolor=style.SHADE)
        axes.barh(row, rule.strength, color=style.SKY, alpha=0.55)
        text = f"{words.number(rule.strength, 3)}   {style.cut(rule.sentence, 140)}"
        axes.text(0.005, row, text, va="center", size=8, color=style.INK)
    labels = [words("Rule {number}", number=rule.number) for rule in shown]
    axes.set_yticks(range(len(shown)), labels)
    axes.set(xlim=(0, 1), ylim=(len(shown) - 0.4, -0.6))
    axes.xaxis.set_major_formatter(panels.numbers(words))
    axes.set_xlabel(words("Strength; the outline is before the rule's weight"), size=style.SMALL)


def _draw_shape(axes: Axes, account: Account, words: Words) -> None:
    view = view_of(account.variable)
    view = view.including(account.value) if account.inferred else view
    colours = panels.draw_terms(axes, account.variable, view, words, faint=True)
    if account.x is None or account.shape is None:
        return
    for part in account.parts[: 4 * MOST_LISTED]:
        if part.curve is not None:
            colour = colours.get(part.label, style.GREY)
            axes.fill_between(account.x, part.curve, color=colour, alpha=0.45, linewidth=0)
    axes.plot(account.x, account.shape, color=style.INK, linewidth=1)
    if (top := float(account.shape.max())) > 1:
        axes.set_ylim(0, 1.36 * top)


def _draw_mean(axes: Axes, account: Account, words: Words) -> None:
    values = [part.value or 0.0 for part in account.parts]
    strengths = [part.strength for part in account.parts]
    axes.vlines(values, 0, strengths, color=style.BLUE)
    axes.plot(values, strengths, "o", color=style.BLUE)
    for part, value in zip(account.parts[:6], values, strict=False):
        text = words("Rule {number}", number=part.rules[0])
        note = axes.annotate(text, (value, part.strength), (0, 6), textcoords="offset points")
        note.set(size=8, ha="center")
    axes.set_ylim(0, 1.36 * max(strengths, default=1))
    axes.margins(x=0.1)
    axes.set_xlabel(panels.label_of(account.variable, words), size=style.SMALL)
    axes.set_ylabel(words("Strength"), size=style.SMALL)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(panels.numbers(words))
