"""Gathering command modules into a group, and the options that commands share."""

from collections.abc import Callable, Iterable
from dataclasses import is_dataclass
from functools import wraps
from importlib import import_module
from inspect import Parameter, signature
from typing import Any

import typer
from typer.core import TyperCommand

from ostertagia.cli.terminal import speaking


def command_group(package: str, names: Iterable[str], summary: str | None = None) -> typer.Typer:
    """Return a group of the `command` of each named module: a function, or a further group."""
    group = typer.Typer(
        help=summary,
        no_args_is_help=True,
        add_completion=False,
        # Plain help starts sooner, and takes no brackets in a user's words for markup.
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    for name in names:
        command = import_module(f"{package}.{name}").command
        if isinstance(command, typer.Typer):
            group.add_typer(command, name=name)
        else:
            # Named outright, a summary wraps; else it would be cut off at the screen's edge.
            first_line = command.__doc__.partition("\n")[0]
            group.command(name, cls=_SectionedCommand, short_help=first_line)(_spread(command))
    return group


def _spread(function: Callable[..., Any]) -> Callable[..., Any]:
    """Return a function that takes the fields of each dataclass parameter in its place.

    So a command asks for a whole set of options with one parameter. Sets may hold further sets.
    """
    own = signature(function).parameters
    kinds = {name: parameter.annotation for name, parameter in own.items()}
    sets = {name: _spread(kinds[name]) for name, kind in kinds.items() if is_dataclass(kind)}
    members = {name: signature(make).parameters for name, make in sets.items()}
    flat = [
        parameter.replace(kind=Parameter.KEYWORD_ONLY)
        for name in own
        for parameter in (members[name].values() if name in sets else [own[name]])
    ]

    @wraps(function, updated=())
    def spread(**given: object) -> object:
        made = {
            name: make(**{key: given.pop(key) for key in members[name]})
            for name, make in sets.items()
        }
        return function(**given, **made)

    vars(spread)["__signature__"] = signature(function).replace(parameters=flat)
    spread.__annotations__ = {parameter.name: parameter.annotation for parameter in flat}
    return spread


class _SectionedCommand(TyperCommand):
    """A command that reports bad input, and whose help lists options by `rich_help_panel`."""

    def invoke(self, ctx: Any) -> Any:
        flags = {flag for parameter in self.params for flag in parameter.opts}
        with speaking(str(ctx.params.get("lang", "en")), flags):
            return super().invoke(ctx)

    def format_options(self, ctx: Any, formatter: Any) -> None:
        sections: dict[str, list[tuple[str, str]]] = {"Arguments": [], "Options": []}
        for parameter in self.get_params(ctx):
            if row := parameter.get_help_record(ctx):
                usual = "Arguments" if parameter.param_type_name == "argument" else "Options"
                title = getattr(parameter, "rich_help_panel", None) or usual
                sections.setdefault(title, []).append(row)
        for title, rows in sections.items():
            if rows:
                with formatter.section(title):
                    formatter.write_dl(rows)
