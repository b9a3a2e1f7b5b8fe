import numpy as np
import pytest

from ostertagia.errors import InputError
from ostertagia.files.tables import TableOptions, fold, read_table


def table(*rows, **options):
    names = ";".join("uvwxy"[: rows[0].count(";") + 1])
    options = TableOptions(separator=";", header_line=1, **options)
    return read_table("\n".join([names, *rows]).encode(), name="t", options=options)


@pytest.mark.parametrize(
    ("rows", "options", "expected"),
    [
        (["1,5", "−2", ",5", "1e-3", "S/D", "NULO"], {}, [1.5, -2, 0.5, 0.001, np.nan, np.nan]),
        (["1.234,5", "1\u00a0234,5", "1.234"], {}, [1234.5, 1234.5, 1234]),
        (["1,234.5", "1,234", "1.234"], {}, [1234.5, 1234, 1.234]),
        (["1.234;0,5"], {}, [1234]),
        (["1.234"], {"decimal": "point"}, [1.234]),
        (["-99.0", "x", "3"], {"missing": [-99, "X"]}, [np.nan, np.nan, 3]),
        (["3", "ip"], {}, [3, 0.05]),
    ],
)
def test_numbers_are_read_in_local_spellings(rows, options, expected):
    np.testing.assert_array_equal(table(*rows, **options).numbers(0, {"Ip": 0.05}), expected)


@pytest.mark.parametrize(
    ("cell", "said"),
    [("1.234", "`decimal="), *((c, "not a number") for c in ("1O", "1,2,3", "1e999", "1_0"))],
)
def test_a_doubtful_number_is_refused_with_its_line(cell, said):
    with pytest.raises(InputError, match=f"t:3: '{cell}' in column 'u' .*{said}"):
        table("1", cell).numbers(0)


@pytest.mark.parametrize(
    ("row", "time"),
    [
        *(
            (spelling, "00:00")
            for spelling in (
                *("20/4/2006", "04/20/06", "20060420", "20042006", "2006110", "06110", "38827"),
                *("jueves, 20 de abril de 2006", "April 20th, 2006", "20-ABR-06", "20Apr2006"),
                "2006-04-19 24:00",
            )
        ),
        ("2006-04-20T15:30:00-03:00", "15:30"),
        ("Thu Apr 20 15:30:00 2006", "15:30"),
        ("20/04/2006 3:30 p. m.", "15:30"),
        ("200604201530", "15:30"),
        ("38827,5", "12:00"),
        ("2006/04/20;0300 UTC", "03:00"),
        ("2006/04/20;12:30a", "00:30"),
        ("2006/04/20;15", "15:00"),
        ("2006/04/20;0.25", "06:00"),
    ],
)
def test_dates_are_read_in_local_spellings(row, time):
    read = table(row).dates(range(row.count(";") + 1))
    assert read[0] == np.datetime64(f"2006-04-20T{time}")


def test_dates_are_put_together_from_parts():
    parts = {"year": 0, "month": 1, "day": 2, "hour": 3, "minute": 4}
    assert table("2006;Abril;20;15;30").dates(parts)[0] == np.datetime64("2006-04-20T15:30")
    by_number = {"year": 0, "day_of_year": 1}
    assert table("2004;366").dates(by_number)[0] == np.datetime64("2004-12-31")
    with pytest.raises(InputError, match=r"'2006 366' .* not a date"):
        table("2006;366").dates(by_number)


def test_a_run_of_days_or_the_option_settles_day_and_month():
    assert table("03/04/2006", "04/04/2006").dates([0])[0] == np.datetime64("2006-04-03")
    assert table("03/04/2006", "03/05/2006").dates([0])[0] == np.datetime64("2006-03-04")
    assert table("03/04/2006", date_order="mdy").dates([0])[0] == np.datetime64("2006-03-04")
    assert table("06|20|04", date_format="%y|%d|%m").dates([0])[0] == np.datetime64("2006-04-20")


@pytest.mark.parametrize(
    "rows",
    [
        ["03/04/2006"],
        [f"01/{month}/{year}" for year in (2006, 2007) for month in range(1, 13)],
        ["20/04/2006", "04/21/2006"],
        ["31/04/2006"],
    ],
)
def test_dates_that_do_not_settle_the_order_are_refused(rows):
    with pytest.raises(InputError, match="date_order"):
        table(*rows).dates([0])


def test_names_fold_to_plain_words():
    assert fold(" Temp._MÁXIMA (°C) ") == "temp maxima c"
