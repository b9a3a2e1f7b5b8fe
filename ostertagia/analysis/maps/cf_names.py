"""Which variable of a CF data set is which measure of the weather."""

import re
from collections.abc import Hashable, Mapping

from ostertagia.analysis.maps.grids import GridOptions
from ostertagia.errors import InputError, Problem, suggest
from ostertagia.language import Option, joined, msg

_NAMES = {
    "tmean": "tas t2m 2t tg tmean tavg tave tmp temp temperature tair air t2 temperature2mmean",
    "tmin": "tasmin tn tmin tmmn mn2t t2mmin mintemp temperature2mmin",
    "tmax": "tasmax tx tmax tmmx mx2t t2mmax maxtemp temperature2mmax",
    "rain": "pr tp rr prcp precip precipitation prec pre ppt rain rainfall prate prectot "
    "prectotcorr dailyrain precipitationamount precipitationsum",
}
_RAIN = re.compile(
    r"(lwe_)?(thickness_of_)?(precipitation|rainfall)_(flux|amount|rate)",
)
_METHOD = re.compile(r"time: *(min|max)imum")
_WORD = re.compile(r"\b(min|max|mean)(?:imum)?\b")


def role_of(name: str, attrs: Mapping[Hashable, object]) -> tuple[str, bool] | None:
    """Return a variable's measure, and whether its name says so rather than its standard_name."""
    word = re.sub(r"[_\W]|adjust$", "", name.lower())
    role = next((role for role, names in _NAMES.items() if word in names.split()), None)
    standard, named = str(attrs.get("standard_name", "")), role is not None
    if role == "tmean" and standard.endswith("_temperature") and standard != "air_temperature":
        return None
    if role == "tmean" or (role is None and standard == "air_temperature"):
        # gridMET and others give the extremes the mean's name.
        words = f"{attrs.get('long_name', '')} {attrs.get('description', '')}".lower()
        said = _METHOD.findall(str(attrs.get("cell_methods", ""))) or _WORD.findall(words)
        return (f"t{said[0]}" if len(set(said)) == 1 else "tmean"), named
    if role is None and _RAIN.fullmatch(standard):
        role = "rain"
    return (role, named) if role else None


def choose(
    variables: list[tuple[str, Mapping[Hashable, object]]], options: GridOptions, file: str
) -> dict[str, list[int]]:
    """Return for each measure the places in `variables` that hold it; refuse what is unclear."""
    names = list(dict.fromkeys(name for name, _ in variables))
    given = {role: getattr(options, role) for role in _NAMES}
    roles = [None if name in given.values() else role_of(name, attrs) for name, attrs in variables]
    chosen, problems = {}, []
    for role, wanted in given.items():
        if wanted is None:
            found = [i for i, one in enumerate(roles) if one == (role, True)]
            found = found or [i for i, one in enumerate(roles) if one == (role, False)]
        else:
            found = [i for i, (name, _) in enumerate(variables) if name == wanted]
            if not found and wanted.lower() != "none":
                cause = msg(
                    "There is no variable '{wanted}' for {option}.",
                    wanted=wanted,
                    option=Option(role, under=("grid_options",)),
                )
                problems.append(Problem(cause, suggest(wanted, names), file))
        if len(rivals := sorted({variables[i][0] for i in found})) > 1:
            both = joined(map(repr, rivals), msg(" and "))
            cause = msg("{both} could each be {role}.", both=both, role=role)
            problems.append(
                Problem(
                    cause,
                    msg("Name one with {option}.", option=Option(role, under=("grid_options",))),
                    file,
                )
            )
        elif found:
            chosen[role] = found
    if not problems and "tmean" not in chosen and not {"tmin", "tmax"} <= chosen.keys():
        cause = msg("No variable is known to be the mean temperature, nor two to be its extremes.")
        mend = msg(
            "Name it with {tmean}, or {tmin} and {tmax}, among: {names}.",
            names=", ".join(names[:20]),
            tmean=Option("tmean", under=("grid_options",)),
            tmin=Option("tmin", under=("grid_options",)),
            tmax=Option("tmax", under=("grid_options",)),
        )
        problems.append(Problem(cause, mend if names else msg("Give a file of weather."), file))
    if problems:
        raise InputError(*problems)
    return chosen
