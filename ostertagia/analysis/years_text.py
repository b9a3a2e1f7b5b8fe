"""What a result over many years of weather says about those years."""

from typing import Any

from ostertagia.analysis.years import years_in_words
from ostertagia.model import Message
from ostertagia.scenario.climate import WeatherYears

FEW_YEARS = 10


def years_cautions(years: WeatherYears) -> list[Message]:
    """Say when the years are few, and when some of their weather was filled."""
    said = []
    if len(years) == 1:
        text = "This is one year of weather, {year}, so there is no range. Another may differ."
        said.append(Message(text, {"year": years_in_words(years)}))
    elif len(years) < FEW_YEARS:
        text = "There are only {count} years of weather, so the true range is wider than shown."
        said.append(Message(text, {"count": len(years)}))
    if filled := {year: days for year, days in years.filled_days.items() if days}:
        text = "Days with filled weather: {days}, in {years}."
        said.append(Message(text, {"days": sum(filled.values()), "years": years_in_words(filled)}))
    return said


def years_record(years: WeatherYears) -> dict[str, Any]:
    """Return which years were used and which were not, as JSON data."""
    return {
        "years": list(years),
        "years_left_out": {str(year): why for year, why in years.skipped.items()},
        "filled_days": {str(year): days for year, days in years.filled_days.items() if days},
    }
