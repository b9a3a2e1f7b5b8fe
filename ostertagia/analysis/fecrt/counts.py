"""Reading the counts of a reduction test: a row for each animal, or a row for each count."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from ostertagia.analysis.fecrt.reduction import EggCounts
from ostertagia.errors import InputError, Problem
from ostertagia.files.tables import Table, fold, read_table
from ostertagia.language import msg
from ostertagia.treatment.table import warn_of_unread_rows

if TYPE_CHECKING:
    import pandas as pd

MOST_ROWS, MOST_GROUPS, MOST_EPG = 50_000, 40, 1e6

_WORDS = {
    "before": "before|pre|antes|pretreatment|pretratamiento|initial|inicial|baseline",
    "after": "after|post|pos|despues|posttreatment|postratamiento|final",
    "date": "date|fecha",
    "day": "day|days|dia|dias|time|timepoint|momento|muestreo|sampling",
    "count": "epg|hpg|fec|count|counts|eggs|recuento|conteo|huevos",
    "drug": "drug|product|treatment|anthelmintic|wormer|dewormer|drench|"
    "droga|producto|tratamiento|farmaco|antiparasitario",
    "group": "group|grupo|lote|mob|herd|farm|rodeo|establecimiento|species|especie",
    "animal": "animal|id|tag|eartag|calf|caravana|crotal|ternero|rp",
}
_TOTALS = ("mean", "average", "total", "media", "promedio")
_DAY = re.compile(r"(?:\b|(?<=epg|hpg|fec))(?:day|dia|d|t|epg|hpg|fec) ?(\d{1,3})\b")
_LAYOUTS = msg(
    "Name the columns animal, before and after (or day 0 and day 14); or animal, date "
    "and epg, with two dates for each animal."
)

# A group, an animal, whether the count is the later one, the count and its row.
_Count = tuple[str, str, bool, float, int]


@dataclass(frozen=True, eq=False)
class Group:
    """The animals that had one treatment. `unpaired` names those that lack a count."""

    name: str
    before: EggCounts
    after: EggCounts
    unpaired: tuple[str, ...]


def read_groups(source: "str | Path | pd.DataFrame") -> tuple[str, list[Group]]:
    """Return the name of a table, and its groups in the order in which they appear."""
    table = read_table(
        Path(source) if isinstance(source, str) else source,
        options=None,
        knows=lambda cell: _role(cell) is not None,
    )
    warn_of_unread_rows(table)
    table = table.take([i for i, cell in enumerate(table.columns[0]) if fold(cell) not in _TOTALS])
    if not 0 < len(table) <= MOST_ROWS:
        cause = msg("The table has {count:,} rows of counts.", count=len(table))
        raise InputError(
            Problem(cause, msg("Give from 1 to {most_rows:,}.", most_rows=MOST_ROWS), table.name)
        )
    roles: dict[str | None, list[int]] = defaultdict(list)
    for column, heading in enumerate(table.headers):
        roles[_role(heading)].append(column)
    if len(roles["before"]) == len(roles["after"]) == 1:
        counts = _wide(table, roles)
    elif len(roles["count"]) == 1 and roles["animal"] and (roles["date"] or roles["day"]):
        counts = _long(table, roles)
    else:
        names = ", ".join(f"'{heading}'" for heading in table.headers[:20] if heading) or "none"
        cause = msg(
            "One count before and one after are needed, and the named columns are: {names}.",
            names=names,
        )
        raise InputError(Problem(cause, _LAYOUTS, table.name, table.dialect.header_line))
    return table.name, _paired(table, counts)


def _role(heading: str) -> str | None:
    text = fold(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading))
    found = [role for role, words in _WORDS.items() if set(words.split("|")) & set(text.split())]
    if "date" in found:
        return "date"
    if re.search(r"\b(weight|kg|peso)\b", text):
        return None
    if not {"before", "after"} & set(found) and (day := _DAY.search(text)):
        # "FEC 1" and "FEC 2" number the samplings, where "day 0" and "day 14" date them.
        return "after" if int(day[1]) > 1 else "before"
    if "day" in found and not re.search(r"\d", text) and "count" not in found:
        return "day"
    return found[0] if found else None


def _labels(table: Table, roles: dict[str | None, list[int]]) -> tuple[list[str], list[str]]:
    """Return each row's group and animal."""
    rows = range(len(table))
    columns = [table.columns[c] for c in sorted(roles["group"] + roles["drug"])]
    spellings: dict[str, str] = {}
    names = [" / ".join(column[row] for column in columns if column[row]) for row in rows]
    groups = [
        spellings.setdefault(unicodedata.normalize("NFKC", name).casefold(), name) for name in names
    ]
    if len(spellings) > MOST_GROUPS:
        cause = msg("There are more than {most_groups} groups.", most_groups=MOST_GROUPS)
        raise InputError(Problem(cause, msg("Split the table."), table.name))
    if len(spellings) > 1 and "" in spellings:
        line = int(table.lines[groups.index("")])
        raise InputError(
            Problem(msg("This row has no group."), msg("Name it in every row."), table.name, line)
        )
    tags = table.columns[roles["animal"][0]] if roles["animal"] else [""] * len(table)
    return groups, [str(tags[row]) or f"#{table.lines[row]}" for row in rows]


def _wide(table: Table, roles: dict[str | None, list[int]]) -> Iterator[_Count]:
    problems: list[Problem] = []
    values = []
    for role in ("before", "after"):
        try:
            values.append(table.numbers(roles[role][0]))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    for row, (group, animal) in enumerate(zip(*_labels(table, roles), strict=True)):
        yield group, animal, False, values[0][row], row
        yield group, animal, True, values[1][row], row


def _long(table: Table, roles: dict[str | None, list[int]]) -> Iterator[_Count]:
    column = (roles["day"] + roles["date"])[0]
    stages = [_role(cell) for cell in table.columns[column]]
    if set(stages) <= {"before", "after"}:
        times = np.array([stage == "after" for stage in stages], float)
    elif roles["date"]:
        times = table.dates(roles["date"][:1], daily=False).astype("M8[D]").astype(float)
    else:
        times = table.numbers(column)
    values = table.numbers(roles["count"][0])
    groups, animals = _labels(table, roles)
    problems = []
    for group in dict.fromkeys(groups):
        rows = [row for row, name in enumerate(groups) if name == group]
        seen = np.unique(times[rows])
        if len(seen) != 2 or np.isnan(seen).any():
            who = msg("Group '{group}'", group=group) if group else msg("The table")
            cause = msg(
                "{who} needs counts on two days, and has {count}.",
                who=who,
                count=np.isfinite(seen).sum(),
            )
            mend = msg(
                "Keep the day of treatment and one later day, and give the day in every row."
            )
            problems.append(Problem(cause, mend, table.name, int(table.lines[rows[0]])))
            continue
        for row in rows:
            yield group, animals[row], bool(times[row] == seen[1]), values[row], row
    if problems:
        raise InputError(*problems)


def _paired(table: Table, counts: Iterator[_Count]) -> list[Group]:
    herds: dict[str, dict[str, dict[bool, float]]] = defaultdict(lambda: defaultdict(dict))
    faults = []
    for group, animal, later, value, row in counts:
        if value < 0 or value > MOST_EPG:
            faults.append(
                (
                    msg("{value:g} is not a count.", value=value),
                    msg("Give 0 to {most_epg:,.0f}.", most_epg=MOST_EPG),
                    row,
                )
            )
        if later in herds[group][animal]:
            faults.append(
                (
                    msg("Animal '{animal}' is counted twice.", animal=animal),
                    msg("Keep one row."),
                    row,
                )
            )
        herds[group][animal][later] = value
    if faults:
        raise InputError(*(Problem(c, m, table.name, int(table.lines[r])) for c, m, r in faults))
    groups = []
    for name, herd in herds.items():
        pairs = np.array(
            [[one.get(later, np.nan) for later in (False, True)] for one in herd.values()]
        )
        whole = ~np.isnan(pairs).any(axis=1)
        unpaired = tuple(animal for animal, ok in zip(herd, whole, strict=True) if not ok)
        groups.append(Group(name, pairs[whole, 0], pairs[whole, 1], unpaired))
    return groups
