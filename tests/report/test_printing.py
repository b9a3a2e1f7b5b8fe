"""The report prints on one page, as a real browser lays it out."""

import re
import subprocess
import warnings
from dataclasses import replace

import pandas as pd
import pytest

from ostertagia import simulate
from ostertagia.analysis.run.page import run_report
from ostertagia.files.shipped import WEATHER
from ostertagia.report.words import words_for


def crowded(doses, paddocks, name="north"):
    """A run with many doses and moves, on paddocks that are all dangerous, with warnings."""
    names = [f"{name} {number}" for number in range(paddocks)]
    products = ("levamisole-oral", "eprinomectin-extended-release", "fenbendazole-oral")
    days = pd.date_range("2002-05-02", "2003-04-20", periods=doses).date
    moves = pd.date_range("2002-05-01", "2002-12-01", periods=paddocks).date
    with warnings.catch_warnings(action="ignore"):
        return simulate(
            {"weather": WEATHER / "brussels.csv", "start": "2002-05-01", "end": "2003-04-30"},
            latitude=50.8,
            name=f"{name} farm " * 30,
            herd={"animals": 300, "age_months": 3},
            paddocks={each: {"area_ha": 5, "l3_per_kg_dm": 3000} for each in names},
            grazing=[{"date": d, "paddock": each} for d, each in zip(moves, names, strict=True)],
            treatments=[
                {"date": day, "product": products[index % 3], "share_treated": 0.9}
                for index, day in enumerate(days)
            ],
        )


def pages(chromium, html, paper, folder):
    source, pdf = folder / "report.html", folder / "report.pdf"
    source.write_text(html.replace("@page {", f"@page {{ size: {paper};"), encoding="utf-8")
    quiet = ["--disable-background-networking", "--no-pdf-header-footer"]
    places = [f"--user-data-dir={folder / 'profile'}", f"--print-to-pdf={pdf}", source.as_uri()]
    command = [chromium, "--headless", "--no-sandbox", *quiet, *places]
    subprocess.run(command, check=True, capture_output=True, timeout=120)
    return len(re.findall(rb"/Type\s*/Page\b", pdf.read_bytes()))


@pytest.mark.parametrize(("paper", "lang"), [("A4", "es"), ("letter", "es"), ("letter", "en")])
def test_twelve_doses_on_four_paddocks_print_on_one_page(chromium, tmp_path, paper, lang):
    run, words = crowded(12, 4), words_for(lang)
    html = run_report(run, b"", words)
    printed = html.partition("<details")[0]
    assert all(words.date(dose["date"]) in printed for dose in run.summary["treatments"])
    assert words.message(run.cautions[0]) in printed
    assert pages(chromium, html, paper, tmp_path) == 1


def test_more_than_fits_is_summed_up_and_kept_for_the_screen(chromium, tmp_path):
    run = crowded(60, 20, "Potrero del Molino Viejo")
    doubts = tuple(f"Doubt {number}: {'very ' * 30}odd." for number in range(20))
    run = replace(run, scenario=replace(run.scenario, warnings=doubts))
    html = run_report(run, b"", words_for("es"))
    printed, _, screen = html.partition("<details")
    assert "más: ver el detalle" in printed
    assert all(doubt in screen for doubt in doubts)
    assert pages(chromium, html, "letter", tmp_path) == 1
