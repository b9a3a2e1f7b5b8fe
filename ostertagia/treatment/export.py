"""A calendar as files: one for a phone or a desk calendar, and one for a spreadsheet."""

import datetime as dt
import re
import uuid
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from ostertagia.files.output import csv_text
from ostertagia.language import msg

ICS, CSV = "calendar.ics", "calendar.csv"
PRODUCT_ID = "-//ostertagia//treatment calendar//EN"

_ALWAYS = ("date", "product", "share_treated")
_IF_USED = ("move_to", "when")
_NAMESPACE = uuid.uuid5(uuid.NAMESPACE_URL, PRODUCT_ID)
# RFC 5545, section 3.3.11, has no way to write these in text.
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff]")

Entry = Mapping[str, Any]
Translate = Callable[[str], str]


def calendar_files(
    treatments: Sequence[Entry], title: str, translate: Translate = str
) -> dict[str, str]:
    """Return the text of `calendar.ics` and `calendar.csv`.

    A treatment has `date`, `product` and `share_treated`, and may have `move_to`, and `when`, the
    condition on which a sampling day becomes a dose. `translate` puts the events in a language.
    """
    return {ICS: _events(treatments, title, translate), CSV: _rows(treatments)}


def _rows(treatments: Sequence[Entry]) -> str:
    import pandas as pd  # Late: it is slow to load.

    keys = [*_ALWAYS, *(key for key in _IF_USED if any(each.get(key) for each in treatments))]
    rows = [
        {**each, "date": _date(each).isoformat()}
        | {"share_treated": each.get("share_treated", 1.0) if each.get("product") else None}
        for each in treatments
    ]
    return csv_text(pd.DataFrame(rows, columns=keys))


def _events(treatments: Sequence[Entry], title: str, translate: Translate) -> str:
    from icalendar import Calendar, Event  # Late: few commands need it.

    calendar = Calendar()
    calendar.add("prodid", PRODUCT_ID)
    calendar.add("version", "2.0")
    seen: Counter[tuple[object, ...]] = Counter()
    for treatment in treatments:
        date = _date(treatment)
        # The same event keeps its identity, so a second import does not double it.
        key = (title, date.isoformat(), treatment.get("product") or "")
        seen[key] += 1
        event = Event()
        event.add("uid", str(uuid.uuid5(_NAMESPACE, ascii((*key, seen[key])))))
        # The clock's time would make two runs of one scenario differ.
        event.add("dtstamp", dt.datetime.combine(date, dt.time(), dt.UTC))
        event.add("dtstart", date)
        event.add("dtend", date + dt.timedelta(days=1))
        event.add("summary", _CONTROL.sub(" ", _summary(treatment, translate)))
        event.add("description", _CONTROL.sub(" ", title))
        event.add("transp", "TRANSPARENT")
        calendar.add_component(event)
    return str(calendar.to_ical().decode())


def _summary(treatment: Entry, translate: Translate) -> str:
    steps = []
    if product := treatment.get("product"):
        share = treatment.get("share_treated", 1.0)
        text = msg("apply {product}") if share == 1 else msg("apply {product} to {percent} %")
        steps.append(translate(text).format(product=product, percent=f"{100 * share:.4g}"))
    if paddock := treatment.get("move_to"):
        steps.append(translate(msg("move to {paddock}")).format(paddock=paddock))
    action = "; ".join(steps)
    if when := treatment.get("when"):
        return translate(msg("Sample. If {when}: {action}")).format(when=when, action=action)
    return action[:1].upper() + action[1:]


def _date(treatment: Entry) -> dt.date:
    return dt.date.fromisoformat(str(treatment["date"])[:10])
