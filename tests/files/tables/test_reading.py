import datetime as dt
import gzip
import io
import json
import zipfile

import numpy as np
import pandas as pd
import pytest

from ostertagia.errors import InputError
from ostertagia.files.tables import TableOptions, read_table, sources


def read(text, **options):
    return read_table(text.encode(), name="t", options=TableOptions(**options))


def cells(table):
    return [list(row) for row in zip(*table.columns, strict=True)]


def workbook(**sheets):
    """Return a minimal .xlsx whose sheets map references such as A1 to values."""
    content, listed, links = io.BytesIO(), "", ""
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for n, (title, values) in enumerate(sheets.items(), 1):
            listed += f'<sheet name="{title}" sheetId="{n}" r:id="r{n}"/>'
            links += f'<Relationship Id="r{n}" Target="worksheets/sheet{n}.xml" Type="/worksheet"/>'
            rows = "".join(
                f'<row><c r="{at}" t="{"str" if isinstance(v, str) else "n"}"><v>{v}</v></c></row>'
                for at, v in values.items()
            )
            xml = f"<worksheet><sheetData>{rows}</sheetData></worksheet>"
            archive.writestr(f"xl/worksheets/sheet{n}.xml", xml)
        book = f'<workbook xmlns:r="r"><sheets>{listed}</sheets></workbook>'
        archive.writestr("xl/workbook.xml", book)
        archive.writestr("xl/_rels/workbook.xml.rels", f"<Relationships>{links}</Relationships>")
        main = (
            '<Relationship Id="r" Target="xl/workbook.xml" Type="/relationships/officeDocument"/>'
        )
        archive.writestr("_rels/.rels", f"<Relationships>{main}</Relationships>")
    return content.getvalue()


@pytest.mark.parametrize(
    "text",
    [
        "sep=;\nday;rain\n1;2\n3;4",
        "# made by hand\n# day,rain\n1,2\n# a note\n3,4\n",
        "Farm;;\nHeight:;200;\n;;\nday;rain;\n1;2;\n3;4;\nTotal;6;\n",
        "| day | rain |\n|---|---|\n| 1 | 2 |\n| 3 | 4 |\n",
        "# day rain\n1 2\n3 4\n",
        "day,rain\n1,2\nday,rain\n3,4\n\nMeasured at nine\n",
        '[{"day": 1, "rain": 2}, {"rain": 4.0, "day": 3}]',
        '{"daily": {"day": [1, 3], "rain": [2, 4]}}',
    ],
)
def test_the_table_is_found_in_what_surrounds_it(text):
    table = read(text)
    found = {name: list(c) for name, c in zip(table.headers, table.columns, strict=True) if name}
    assert found == {"day": ["1", "3"], "rain": ["2", "4"]}


def test_titles_and_footers_are_kept_and_the_dialect_is_told():
    table = read("Tandil\nday;rain\n;mm\n1;2,5\nTotal;2,5\n")
    assert (table.preamble, table.footer, table.units) == (["Tandil"], ["Total;2,5"], ["", "mm"])
    assert str(table.dialect) == (
        "utf-8 text, separated by semicolon, decimal comma, header on line 2"
    )


def test_aligned_columns_keep_empty_cells_and_join_two_lines_of_names():
    table = read(
        "              Hi    Low\n"
        "      Date  Temp   Temp  Snow  Rain\n"
        "2006-04-20  21.5    3.0         0.0\n"
        "2006-04-21          4.5         1.2\n"
    )
    assert table.headers == ["Date", "Hi Temp", "Low Temp", "Snow", "Rain"]
    assert cells(table)[1] == ["2006-04-21", "", "4.5", "", "1.2"]


def test_one_name_may_stand_over_a_date_and_its_time():
    table = read("date high low\n2006-04-20 12:00 22.1 10\n")
    assert table.headers == ["date", "high", "low"]
    assert cells(table) == [["2006-04-20 12:00", "22.1", "10"]]


def test_a_first_row_of_missing_values_is_not_part_of_the_header():
    table = read("a,b\nNA,NA\n1,2\n")
    assert (table.headers, len(table)) == (["a", "b"], 2)


def test_a_table_needs_no_header():
    table = read("2006-04-20,1\n2006-04-21,2\n")
    assert (table.headers, table.lines.tolist()) == (["", ""], [1, 2])


@pytest.mark.parametrize("line", [2, 3, 4, 5])
@pytest.mark.parametrize("row", ["2006-O4-20,1,2", ",1,2", "ayer,1,2"])
def test_a_row_with_a_bad_date_is_never_dropped(row, line):
    lines = ["date,a,b", "2006-04-17,1,2", "2006-04-18,1,2", "2006-04-19,1,2"]
    lines.insert(line - 1, row)
    with pytest.raises(InputError, match=f"t:{line}: .* is not a date"):
        read("\n".join(lines)).dates([0])


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"", "no rows of data"),
        (b"a,b\n", "no rows of data"),
        (b"a,b\n1,2\n1,2,5\n", "t:3: This row has 3 cells"),
        (b"a,b,c\n1,2,3\n1,2\n1,2,3\n", "t:3: This row has 2 cells"),
        (b'a,b\n1,"2\n3,4\n5,6\n', "t:2: A quoted cell does not end"),
        (b"a b c\n1 2 3\n100 20\n1 2 3\n", "t:3: This row has more or fewer cells"),
        (b"<!DOCTYPE html><p>Not found", "web page"),
        (b'{"a": [1,', "not valid JSON"),
        (b"[" * 100_000, "not valid JSON"),
        (b'{"error": true}', "holds no table"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0 cut short", "damaged"),
        (gzip.compress(b"a,b\n1,2\n")[:-9], "damaged"),
        (workbook(far={"A1": 1, "XFD1048576": 2}), "larger than the limit"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_read_is_refused_with_the_cause(content, said):
    with pytest.raises(InputError, match=said):
        read_table(content, name="t")


@pytest.mark.parametrize("pack", [gzip.compress, lambda text: workbook(a={"A1": text.decode()})])
def test_the_size_limit_holds_for_what_is_unpacked(pack, monkeypatch):
    monkeypatch.setattr(sources, "LIMIT_MB", 1)
    with pytest.raises(InputError, match="larger than the limit"):
        read_table(pack(b"1" * 1_000_001))


def test_the_sheet_is_chosen_by_its_names_or_by_the_option():
    data = {"A2": "date", "B2": "rain", "A3": 38827, "B3": 1.234}
    book = workbook(notes={"A1": "x", "B1": "y", "A2": 1, "B2": 2}, data=data)
    for table in (
        read_table(book, knows={"rain"}.__contains__),
        read_table(book, options=TableOptions(sheet=2)),
    ):
        assert table.dates([0]).tolist() == [dt.datetime(2006, 4, 20)]
        assert (table.numbers(1).tolist(), table.lines.tolist()) == ([1.234], [3])
    with pytest.raises(InputError, match="name it with `sheet`"):
        read_table(book)


def test_a_dataframe_keeps_its_index_of_dates_and_its_numbers():
    frame = pd.DataFrame({"rain": [1.234, np.nan]}, pd.date_range("2006-04-20", periods=2))
    table = read_table(frame)
    assert table.headers == ["date", "rain"]
    assert table.dates([0]).tolist() == [dt.datetime(2006, 4, 20), dt.datetime(2006, 4, 21)]
    np.testing.assert_array_equal(table.numbers(1), [1.234, np.nan])


def test_json_gives_its_units_and_the_values_beside_the_table():
    data = {"latitude": -37.2, "daily_units": {"rain": "mm"}, "daily": {"rain": [1, None]}}
    data["daily"]["day"] = [1, 2]
    table = read(json.dumps(data))
    assert (table.units, table.preamble) == (["mm", ""], ["latitude: -37.2"])
    np.testing.assert_array_equal(table.numbers(0), [1, np.nan])


def test_options_override_the_guesses():
    options = TableOptions(encoding="cp1251", separator=":", header_line=2)
    table = read_table("1:2\nдни:дожди\n3:4\n".encode("cp1251"), options=options)
    assert (table.headers, cells(table)) == (["дни", "дожди"], [["3", "4"]])


def test_an_open_document_sheet_is_measured_with_its_repeats():
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr(
            "content.xml",
            '<table:table><table:table-row table:number-rows-repeated="1000000">'
            '<table:table-cell table:number-columns-repeated="1000" office:value="1"/>',
        )
    with pytest.raises(InputError, match="larger than the limit"):
        read_table(content.getvalue())
