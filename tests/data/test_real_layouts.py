"""Invented numbers, laid out as actuaries, supervisors and statistical offices lay them out."""
# ruff: noqa: E501

import base64
import datetime
import io
import re
import zipfile
import zlib

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from solvlib import DomainError
from solvlib.data import (
    Question,
    read_losses,
    read_mortality_table,
    read_triangle,
    read_yield_curve,
)

PAID = [
    [1210, 2345, 2810, 3020, 3105, 3130],
    [1325, 2490, 3055, 3240, 3350],
    [1180, 2410, 2865, 3110],
    [1460, 2720, 3330],
    [1395, 2805],
    [1540],
]
BASE = np.array([row + [np.nan] * (6 - len(row)) for row in PAID])
STEPS = [np.diff(row, prepend=0).tolist() for row in PAID]
YEARS, MONTHS = range(2019, 2025), range(12, 73, 12)
LOSSES = [12500.5, 830, 4410.25, 98000, 2675.8, 15020]
CELLS = [(i, j) for i in range(6) for j in range(6 - i)]


def grid(corner="AY", headings=MONTHS, origins=YEARS, amounts=PAID, left=(), right=()):
    rows = [[corner, *headings]]
    rows += [
        [o, *row, *[""] * (len(headings) - len(row))]
        for o, row in zip(origins, amounts, strict=True)
    ]
    for column in left:
        rows = [[row[0], cell, *row[1:]] for row, cell in zip(rows, column, strict=True)]
    for column in right:
        rows = [[*row, cell] for row, cell in zip(rows, column, strict=True)]
    return rows


def turned(rows):
    width = max(map(len, rows))
    return [
        list(line) for line in zip(*(row + [""] * (width - len(row)) for row in rows), strict=True)
    ]


def question(read, content, argument, *arguments, **options):
    with pytest.raises(Question, match=f"{argument}=") as raised:
        read(content, *arguments, **options)
    assert raised.value.argument == argument
    return list(raised.value.candidates.values())


LATEST = [row[-1] for row in PAID]
PREMIUMS = [4100, 4350, 4200, 4700, 4800, 5050]
LATER = [
    "At end of accident year",
    *(f"{n} years later" for n in ["One", "Two", "Three", "Four", "Five"]),
]
FACTORS = [[round(b / a, 3) for a, b in zip(row, row[1:], strict=False)] for row in PAID[:-1]]
RELATIVE = [*(f"N-{k}" for k in range(5, 0, -1)), "N"]
TRIANGLES = {
    "French, N to N+5": grid("Exercice de survenance", ["N", *(f"N+{j}" for j in range(1, 6))]),
    "French, origins N-5 to N": grid("", range(6), RELATIVE),
    "Czech, with a line and sums": [
        ["Kumulativní výplaty v tis. Kč"], ["", "Vývojový rok"],
        *grid("Rok vzniku", range(6), left=[["Odvětví", *["POV"] * 6]], right=[["Rezerva", 0, 27, 123, 425, 988, 2455]]),
        ["Vývojový faktor", "", "", 1.94, 1.2, 1.07, 1.03, 1.01],
    ],
    "Spanish annual report": turned(grid(
        "Año de ocurrencia", ["Al final del año", *(f"{n} años después" for n in ["Un", "Dos", "Tres", "Cuatro", "Cinco"])],
        right=[["Siniestralidad acumulada", *LATEST], ["Pagos acumulados", -3000, -3100, -2700, -2500, -1900, -700]],
    )),
    "Italian, newest first": [grid("Generazione", [f"Anno {j}" for j in range(1, 7)])[0], *grid()[:0:-1]],
    "Dutch, by calendar year": [["Schadejaar", "Premie", *YEARS]]
    + [[y, p, *[""] * i, *row] for i, (y, p, row) in enumerate(zip(YEARS, PREMIUMS, PAID, strict=True))],
    "Polish, with earlier years": [
        *grid("Rok szkody")[:1], ["lata wcześniejsze", 1400, 2500, 2720, 2800, 2850, 2870], *grid()[1:], ["Razem", 9510],
    ],
    "Finnish, with earlier years": [*grid("Vuosi")[:1], ["2018 ja aiemmat", 9100, 9500, 9720, 9800, 9850, 9870], *grid()[1:]],
    "across, corner names both": turned(grid("Development year / Accident year", range(1, 7))),
    "across, corner names origins": turned(grid("Underwriting year", [f"{m} months" for m in MONTHS])),
    "across, fiscal years": turned(grid("", range(6), [f"FY{y % 100}" for y in YEARS])),
    "across, two digits": turned(grid("", MONTHS, ["97", "98", "99", "00", "01", "02"])),
    "annual report with margins": [["Claims development"], []] + turned(
        [["£m", "Gross earned premium", *LATER, "Current estimate", "Cumulative payments", "Liability"],
         ["2018 and prior", *[""] * 9, 412],
         *([y, p, *row, *["–"] * (6 - len(row)), row[-1], f"({row[-1] - 90})", 90] for y, p, row in zip(YEARS, PREMIUMS, PAID, strict=True)),
         ["Total", *[""] * 7, 17265, "(16725)", 952]]
    ),
    "calendar years, N-5 to N": grid("", RELATIVE, RELATIVE, [[""] * i + row for i, row in enumerate(PAID)]),
    "a new year with only a premium": [*grid("AY", range(1, 7), left=[["Maksu", *PREMIUMS]]), [2025, 5200]],
    "numbered columns": [grid(left=[["Premium", *PREMIUMS]])[0], range(1, 9), *grid(left=[["", *PREMIUMS]])[1:]],
    "long, two digits": [["AJ", "KJ", "Zahlung"], *([19 + i, 19 + i + j, PAID[i][j]] for i, j in CELLS)],
    "premium in thousands": grid(left=[["Premium £000", *PREMIUMS]]),
    "line and year": [[line, *row] for line, row in zip(["Sparte", *["KH"] * 6], grid("AJ", range(1, 7)), strict=True)],
    "factors below": [*grid(), [], ["Age-to-age"], *grid("AY", ["12-24", "24-36", "36-48", "48-60", "60-72"], YEARS[:-1], FACTORS)],
    "results below": [*grid(), [], ["AY", "Latest", "Ultimate"], *([y, x, x + 50] for y, x in zip(YEARS, LATEST, strict=True))],
    "an average below": [*grid(), [], ["3-yr average", 1.94, 1.2, 1.07, 1.03, 1.01]],
    "a mistyped year": grid(origins=[2019, 2020, "2O21", 2022, 2023, 2024]),
    "long, fiscal years": [["Policy year", "Dev", "Paid"], *([f"{2019 + i}/{2020 + i}", 12 * j + 12, PAID[i][j]] for i, j in CELLS)],
    "long, valued at 20241231": [["AY", "Valuation", "Paid"], *([2019 + i, (2019 + i + j) * 10_000 + 1231, PAID[i][j]] for i, j in CELLS)],
    "long, all lines": [["Line", "AY", "Dev", "Paid", "Premium"], *(["All lines", 2019 + i, j + 1, PAID[i][j], PREMIUMS[i]] for i, j in CELLS)],
    "long, Hungarian": [["Kifizetés", "Naptári év", "Kárév"], *([PAID[i][j], 2019 + i + j, 2019 + i] for i, j in CELLS)],
    "payments by claim": [["Dossier", "Survenance", "Déclaration", "Date de règlement", "Montant"], *(
        [f"S{i}{k}", f"{k + 3}/0{k + 2}/{2019 + i}", f"2{k}/0{k + 2}/{2019 + i}", f"{j + 14}/1{k}/{2019 + i + j}", part]
        for i, j in CELLS for k, part in enumerate([STEPS[i][j] - 20, 20]))],
    "payments by claim and year": [["Claim", "Accident year", "Payment year", "Paid"], *(
        [f"C{i}{k}", 2019 + i, 2019 + i + j, part] for i, j in CELLS for k, part in enumerate([STEPS[i][j] - 20 + j, 20 - j]))],
    "running totals by claim": [["Claim", "Accident year", "Valuation year", "Paid"], *(
        [f"C{i}{k}", 2019 + i, 2019 + i + j, part] for i, j in CELLS for k, part in enumerate([PAID[i][j] - 20, 20]))],
    "S.19.01": [
        ["S.19.01.21"], ["Accident year / Underwriting year", "Z0020", 1], ["Gross Claims Paid (non-cumulative)"],
        ["", "", "Development year"], ["Year", "", *range(6), "6 & +", "", "", "In Current year", "Sum of years (cumulative)"],
        ["", "", *(f"C00{k}0" for k in range(1, 8)), "", "", "C0170", "C0180"],
        ["Prior", "R0100", *[""] * 6, 14, "", "R0100", 14, 14],
        *([f"N-{5 - i}".removesuffix("-0"), f"R02{i}0", *row, *[0] * (7 - len(row)), "", f"R02{i}0", row[-1], sum(row)] for i, row in enumerate(STEPS)),
        [*[""] * 9, "Total", "R0260", 3954, 17279],
    ],
}  # fmt: skip


@pytest.mark.parametrize("name", TRIANGLES)
def test_a_triangle_is_read_without_help(name, text, workbook):
    assert_array_equal(read_triangle(text(TRIANGLES[name], ";")), BASE)
    assert_array_equal(read_triangle(workbook(A=TRIANGLES[name])), BASE)


def test_thousands_in_quotation_marks_between_commas(text):
    rows = grid(
        origins=[f"FY{y}" for y in YEARS], amounts=[[f"{x:,}" for x in row] for row in PAID]
    )
    assert_array_equal(read_triangle(text([["Motor £000"], *rows], encoding="cp1252")), BASE)


INCURRED = [[x + 700 for x in row] for row in PAID]


@pytest.mark.parametrize(
    "rows",
    [
        [[*a, "", *b] for a, b in zip(grid(), grid(amounts=INCURRED), strict=True)],
        [[*a, *b[1:]] for a, b in zip(grid(), grid(amounts=INCURRED), strict=True)],
        [["Paid"], *grid(), [], ["Incurred"], *grid(amounts=INCURRED)],
        turned(
            [
                [*a, *b[1:]]
                for a, b in zip(grid("", LATER), grid("", LATER, amounts=INCURRED), strict=True)
            ]
        ),
    ],
)
def test_two_triangles_are_a_question_whose_answers_work(rows, workbook):
    content = workbook(A=rows)
    first, second = question(read_triangle, content, "cells")
    assert_array_equal(read_triangle(content, cells=first), BASE)
    assert_array_equal(read_triangle(content, cells=second), BASE + 700)
    assert read_triangle(content, cells=second).origins == tuple(map(str, YEARS))


def test_a_range_may_hold_the_labels_or_part_of_the_amounts(text):
    content = text([["Paid"], *grid(), [], ["Incurred"], *grid(amounts=INCURRED)])
    assert_array_equal(read_triangle(content, cells="A2:G8"), BASE)
    assert_array_equal(read_triangle(content, cells="$b$4:$f$8"), BASE[1:, :5])
    with pytest.raises(DomainError, match="such as 'B4:K13'"):
        read_triangle(content, cells="B4")


def test_an_unexplained_first_column_is_a_question(text):
    content = text(grid("Vuosi", [*"abcdef"], left=[["Maksutulo", *PREMIUMS]]))
    assert question(read_triangle, content, "cells") == ["B2:H7", "C2:H7"]
    assert_array_equal(read_triangle(content, cells="C2:H7"), BASE)
    assert read_triangle(content, cells="B2:H7").shape == (6, 7)


def test_which_way_it_develops_is_checked_where_the_labels_do_not_say(text):
    content = text(turned(grid("", range(1, 7), range(1, 7))))
    assert question(read_triangle, content, "origins") == ["down", "across"]
    assert_array_equal(read_triangle(content, origins="across"), BASE)
    assert_array_equal(read_triangle(content, origins="down"), BASE.T)


@pytest.mark.parametrize("wide", [False, True])
def test_where_picks_one_of_several_lines(wide, text):
    lines = {"Motor": PAID, "Fire": INCURRED}
    rows = [["line", "origin", "dev", "paid"]]
    rows += [[line, 2019 + i, j, lines[line][i][j]] for line in lines for i, j in CELLS]
    if wide:
        rows = [["line", "origin", *MONTHS]]
        rows += [[line, 2019 + i, *lines[line][i]] for i in range(6) for line in lines]
    assert question(read_triangle, text(rows), "where") == [{"line": "Motor"}, {"line": "Fire"}]
    assert_array_equal(read_triangle(text(rows), where={"Line": "fire"}), BASE + 700)
    assert len(question(read_triangle, text(rows), "where", where={"line": "Marine"})) == 2


def test_the_length_of_a_period_is_read_from_the_labels(text):
    ends = [
        f"{2023 + (k + 2) // 4}-{('03-31', '06-30', '09-30', '12-31')[(k + 2) % 4]}"
        for k in range(6)
    ]
    quarters = [f"{2022 + k // 4}Q{k % 4 + 1}" for k in range(6)]
    for rows in (
        [["origin", "valuation", "paid"], *([ends[i], ends[i + j], PAID[i][j]] for i, j in CELLS)],
        grid("", range(6), quarters),
        grid("", range(3, 19, 3), range(1, 7)),
    ):
        found = read_triangle(text(rows))
        assert_array_equal(found, BASE)
        assert (found.origin_months, found.development_months) == (3, 3)
    halves = read_triangle(text(grid("AY", range(6, 37, 6), YEARS[:3], PAID[::2])))
    assert (halves.origin_months, halves.development_months) == (12, 6)


def test_incremental_amounts_with_a_dash_and_against_the_heading(text):
    steps = [[*STEPS[0][:-1], "-"], *STEPS[1:]]
    assert read_triangle(text(grid(amounts=steps)), True)[0].tolist() == [*PAID[0][:-1], 3105]
    rows = [["AY", "Dev", "Cumulative paid"], *([2019 + i, j, PAID[i][j]] for i, j in CELLS)]
    assert question(read_triangle, text(rows), "incremental", True) == [False]


@pytest.mark.parametrize(
    ("origins", "amounts", "check"),
    [
        ([2019, 2020, 2022, 2023, 2024], PAID[:2] + PAID[3:], "Origin 2021 is missing"),
        (YEARS, [[0] * 6, *PAID[1:]], "Origin 2019 holds only zeros"),
        (YEARS, [[9 * x for x in PAID[0]], *PAID[1:]], "Origin 2019 is unlike the others"),
    ],
)
def test_an_odd_origin_is_named(origins, amounts, check, text):
    assert check in read_triangle(text(grid(origins=origins, amounts=amounts))).checks[0]


DAYS = [datetime.date(2019 + k, 2 * k + 1, 4 * k + 3) for k in range(6)]
DATES, REPORTS = [f"{day:%d/%m/%Y}" for day in DAYS], [f"01/01/{day.year + 1}" for day in DAYS]
NUMBERS, EUROS = (
    [190412, 200087, 210933, 220145, 230561, 240078],
    [f"{x:_.2f} €".replace(".", ",").replace("_", " ") for x in LOSSES],
)


@pytest.mark.parametrize(
    "columns",
    [
        {"N° sinistre": NUMBERS, "Date de survenance": DATES, "Coût": EUROS},
        {"Sinistre": NUMBERS, "Survenance": DATES, "Charge": LOSSES},
        {"Schadendatum": DATES, "Schadenart": [3, 1, 1, 7, 2, 3], "EUR": LOSSES},
        {"Číslo škody": NUMBERS, "Datum hlášení": REPORTS, "Datum vzniku": DATES, "Plnění": LOSSES},
        {"Siniestro": NUMBERS, "Fecha": [f"3 de agosto de {y}" for y in YEARS], "Importe": LOSSES, "Franquicia": [300, 150] * 3},
        {"Sinistro": NUMBERS[::-1], "Data denuncia": REPORTS, "Data accadimento": DATES, "Liquidato": LOSSES},
        {"Polis": NUMBERS, "Ingangsdatum": ["1-1-2010"] * 6, "Schadedatum": DATES, "Schadelast": LOSSES},
        {"Lp.": range(1, 7), "Nr szkody": NUMBERS, "Rok": YEARS, "Wypłata": EUROS},
        {"Loss reported date": REPORTS, "Loss date": DATES, "Incurred": LOSSES},
        {"Schadenmeldedatum": REPORTS, "Schadendatum": DATES, "Aufwand": LOSSES},
        {"Cover": ["Fire", "All risks", "Fire", "Total loss", "All", "Storm"], "Year": YEARS, "Deductible": [500, "", 250, "", "", 500], "Loss": LOSSES},
        {"Year": [f"FY{y}" for y in YEARS], "Loss": LOSSES},
        {"Year": range(19, 25), "Loss": LOSSES},
        {"Vuosi": YEARS, "Korvaus": LOSSES},
    ],
)  # fmt: skip
def test_losses_are_told_from_numbers_codes_and_other_dates(columns, text):
    losses = read_losses(text([list(columns), *zip(*columns.values(), strict=True)], ";"))
    assert (losses.values.tolist(), losses.years.tolist()) == (LOSSES, list(YEARS))


def test_subtotals_in_an_unknown_language_are_known_by_their_sums(text):
    rows = [["Nimi", "Vuosi", "Korvaus"]]
    for year, part in ((2023, LOSSES[:3]), (2024, LOSSES[3:])):
        rows += [*(["a", year, x] for x in part), ["Yhteensä", year, round(sum(part), 2)]]
    assert (
        read_losses(text([*rows, ["Kaikki", "", round(sum(LOSSES), 2)]])).values.tolist() == LOSSES
    )


@pytest.mark.parametrize(
    "columns",
    [
        {"Vuosi": YEARS, "Lkm": [412, 388, 530, 97, 455, 610], "Korvaus": NUMBERS},
        {"Date": DATES, "Schadenreserve": [100.5, 0, 300.25, 9000, 0, 50], "Leistung": LOSSES},
        {"Sinistre": NUMBERS, "Date": DATES, "Réglé": [f"{x} Ft-ig" for x in LOSSES]},
        {"Sinistre": [17, 254, 1032, 88, 409, 7], "Date": DATES, "Réglé": map(round, LOSSES)},
    ],
)
def test_where_neither_cells_nor_words_decide_the_column_is_asked_for(columns, text):
    content = text([list(columns), *zip(*columns.values(), strict=True)], ";")
    assert list(columns)[-1] in question(read_losses, content, "column")


def test_statistics_in_an_unknown_language_are_a_question(text):
    rows = [["Nimi", "Korvaus"], *zip("abcdef", LOSSES, strict=True)]
    content = text([*rows, ["Yhteensä", round(sum(LOSSES), 2)], ["Keskiarvo", 22239.43]])
    without, _ = question(read_losses, content, "cells")
    assert read_losses(content, cells=without).values.tolist() == LOSSES


def test_a_damaged_row_of_all_lines_is_no_total(text):
    rows = [list(row) for row in TRIANGLES["long, all lines"]]
    rows[1][1] = "n/a"
    with pytest.raises(DomainError, match="row 2, column B: 'n/a' is not a year"):
        read_triangle(text(rows))


def test_origins_older_than_the_first_calendar_year_begin_with_holes(text):
    rows = [[y, *([""] * i + row)[2:]] for i, (y, row) in enumerate(zip(YEARS, PAID, strict=True))]
    unseen = np.add.outer(range(6), range(6)) < 2
    assert_array_equal(
        read_triangle(text([["AY", *YEARS[2:]], *rows])), np.where(unseen, np.nan, BASE)
    )


def test_repeated_claims_and_mixed_currencies_are_questions(text):
    claims = [0, 0, 0, 1, 2, 2]
    content = text(
        [
            ["Claim no", "Date of loss", "Paid"],
            *([f"A{k}", DATES[k], x] for k, x in zip(claims, LOSSES, strict=True)),
        ]
    )
    assert question(read_losses, content, "by_claim") == [True, False]
    added = read_losses(content, by_claim=True)
    assert_allclose(added, [17740.75, 98000, 17695.8])
    assert added.years.tolist() == [2019, 2020, 2021]
    assert read_losses(content, by_claim=False).values.tolist() == LOSSES
    content = text(
        [["Date", "Währung", "Amount"], *zip(DATES, ["GBP", "EUR"] * 3, LOSSES, strict=True)]
    )
    euros, _, both = question(read_losses, content, "where")
    assert read_losses(content, where=euros).values.tolist() == LOSSES[1::2]
    assert read_losses(content, where=both).values.tolist() == LOSSES


SPOT = [0.0251, 0.0243, 0.0239, 0.0241]


def test_eiopas_workbook_by_country_or_currency(workbook):
    def page(adjustment):
        codes = [f"{code}_31_12_2024_SWP_LLP_20_EXT_40_UFR_3.30" for code in ("EUR", "CZ", "UK")]
        parameters = {
            "Coupon_freq": 1,
            "LLP": 20,
            "Convergence": 40,
            "UFR": 3.3,
            "alpha": 0.11,
            "CRA": 10,
        }
        rows = [
            [],
            ["", "Main menu", "Euro", "Czech Republic", "United Kingdom (term)"],
            ["", "", *codes],
        ]
        rows += [
            ["", name, *[value] * 3]
            for name, value in {**parameters, "VA": adjustment or ""}.items()
        ]
        return rows + [
            ["", k, *(x + d + adjustment / 1e4 for d in (0, 0.01, 0.02))]
            for k, x in enumerate(SPOT, 1)
        ]

    content = workbook(
        Main_Menu=[["Risk-free curves", 2024]], RFR_spot_no_VA=page(0), RFR_spot_with_VA=page(20)
    )
    for names, spread in (("Euro EUR C", 0), ("CZ CZK czech", 0.01), ("GBP UK", 0.02)):
        for name in names.split():
            assert_allclose(read_yield_curve(content, name).rates, np.add(SPOT, spread))
    adjusted = read_yield_curve(content, "United Kingdom", sheet="RFR_spot_with_VA")
    assert_allclose([adjusted.maturities, adjusted.rates], [[1, 2, 3, 4], np.add(SPOT, 0.022)])
    assert len(question(read_yield_curve, content, "column")) == 3
    assert {2, 3} <= set(adjusted.grid.rows)  # Both rows of headings are shown.
    assert adjusted.name == "the upload: United Kingdom (term)"


AGES, DEATHS = range(60, 66), [0.0071, 0.0078, 0.0086, 0.0094, 0.0103, 0.0113]


def life_table(q, k):
    alive = 90_000 * np.prod(1 - np.array(q[:k]))
    return [q[k], round(1 - q[k], 5), round(alive), round(alive * q[k]), round(22.4 - 0.8 * k, 2)]


def test_destatis_by_sex(text):
    names = [
        "Sterbewahrscheinlichkeit [q(x)]",
        "Überlebenswahrscheinlichkeit [p(x)]",
        "Überlebende [l(x)]",
        "Gestorbene [d(x)]",
        "Durchschnittliche Lebenserwartung [e(x)]",
    ]
    women = [q / 2 for q in DEATHS]

    def flagged(cells, flag):
        return [part for cell in cells for part in (str(cell).replace(".", ","), flag)]

    rows = [
        ["Tabelle: 12621-0001"],
        ["Sterbetafel (Periodensterbetafel): Deutschland, Jahre"],
        ["Deutschland"],
    ]
    rows += [["", "", "männlich", *[""] * 9, "weiblich"], ["", "", *flagged(names * 2, "")]]
    rows += [["", "", *flagged(["Ziffer", "Ziffer", "Anzahl", "Anzahl", "Jahre"] * 2, "")]]
    rows += [
        ["2031/33", f"{60 + k} Jahre", *flagged(life_table(DEATHS, k) + life_table(women, k), "e")]
        for k in range(6)
    ]
    content = text(
        [
            *rows,
            ["__________"],
            ["© Statistisches Bundesamt (Destatis), 2034"],
            ["Stand: 01.08.2034 / 10:15:00"],
        ],
        ";",
    )
    for name, rates in zip(
        question(read_mortality_table, content, "column"), (DEATHS, women), strict=True
    ):
        assert read_mortality_table(content, name).rates.tolist() == rates
    table = read_mortality_table(content, "weiblich")
    assert (table.ages.tolist(), table.rates.tolist()) == (list(AGES), women)


@pytest.mark.parametrize(
    "content",
    [
        "Table Name:,Invented\nTable Identity:,9999\nComments:,Published as 1000 qx\n\nTable # ,1\nScaling Factor:,0\n"
        '"Row, Column (if applicable)->MinScaleValue:",60\n"Row, Column (if applicable)->Increment:",1\n\n'
        "Row\\Column,1\n" + "".join(f"{x},{q}\n" for x, q in zip(AGES, DEATHS, strict=True)),
        "Utopia, Life tables (period 1x1), Total\tLast modified: 03 Jun 2032;  Methods Protocol: v6 (2017)\n\n"
        "  Year   Age      mx      qx    ax      lx\n"
        + "".join(f"  2031    {x}  {q + 3e-5:.5f} {q:.5f}  0.50   {990 - x}00\n" for x, q in zip(AGES, DEATHS, strict=True)),
        "Tafel;;;;\n;q(x);;l(x);\n;Ziffer;Ziffer;Anzahl;Anzahl\n2031/33;;;;\n"
        + "".join(f"{x} Jahre;{q};e;{990 - x}00;e\n".replace(".", ",") for x, q in zip(AGES, DEATHS, strict=True)),
        "Âge;Quotient de mortalité pour 100 000\n" + "".join(f"{x};{q * 1e5:.0f}\n" for x, q in zip(AGES, DEATHS, strict=True)),
        "Wiek;Liczba dożywających;Prawdopodobieństwo zgonu;Liczba zmarłych;Dalsze trwanie życia\n"
        + "".join("{};{};{};{};{}\n".format(60 + k, *(life_table(DEATHS, k)[i] for i in (2, 0, 3, 4))) for k in range(6)),
    ],
    ids=["SOA", "HMD", "Destatis", "French", "Polish"],
)  # fmt: skip
def test_published_kinds_of_mortality_table(content):
    table = read_mortality_table(content.encode())
    assert (table.ages.tolist(), table.rates.tolist()) == (list(AGES), DEATHS)


def test_one_year_of_the_human_mortality_database():
    lines = [
        f"  {year}  {x}{'+' * (x == 110):1}  0.9 {(x + year - 1900) / 400:.5f}"
        for year in range(1960, 2000)
        for x in range(111)
    ]
    content = "\n".join(["  Year  Age  mx  qx", *lines]).encode()
    assert len(question(read_mortality_table, content, "where")) == 40
    table = read_mortality_table(content, where={"Year": 1990}, unit="decimal")
    assert_allclose(table.rates, (np.arange(111) + 90) / 400)


def test_other_quantities_are_converted_or_questioned():
    continuous = read_yield_curve(b"Maturity,Spot rate (continuously compounded)\n1,0.041\n2,0.04")
    assert_allclose((1 + continuous.rates) ** [1, 2], np.exp([0.041, 0.08]))
    weeks = read_yield_curve(b"Tenor,Rate\n1W,3.1%\n3 mois,3.0%\n2 lata,2.8%")
    assert_allclose(weeks.maturities, [7 / 365, 0.25, 2])
    months = b"Kk,Korko\n3,0.02\n6,0.02\n12,0.03\n24,0.03\n36,0.04"
    assert question(read_yield_curve, months, "maturity_unit") == ["months", "years"]
    assert read_yield_curve(months, maturity_unit="months").maturities[-1] == 3
    assert question(read_mortality_table, b"Age,mx\n97,0.41\n98,0.45", "column") == ["mx"]
    surviving = b"Ika,Todennakoisyys\n90,0.85\n91,0.83\n92,0.81\n93,0.78"
    assert question(read_mortality_table, surviving, "column") == ["Todennakoisyys"]


def patched(content, pattern, replacement):
    with (
        zipfile.ZipFile(io.BytesIO(content)) as old,
        zipfile.ZipFile(saved := io.BytesIO(), "w") as new,
    ):
        for name in old.namelist():
            new.writestr(name, re.sub(pattern, replacement, old.read(name)))
    return saved.getvalue()


def test_results_that_were_never_calculated_are_refused_with_the_mend(workbook):
    def stored(rows, *results):
        values = iter(results)
        return patched(
            workbook(A=rows), rb"</f><v ?/>|</f><v></v>", lambda _: b"</f><v>%r</v>" % next(values)
        )

    sums = [
        ["Year", "Paid", "Incurred"],
        *([2020 + k, 10 * k + 5, f"=B{k + 2}+7"] for k in range(3)),
    ]
    curve = [["Maturity", "Spot"], *([k, f"=Base!B{k}+0.01"] for k in (1, 2, 3))]
    for read, content in [
        (lambda file: read_losses(file, "Incurred"), stored(sums, 0, 0, 0)),
        (read_triangle, stored(grid(amounts=[*PAID[:4], [1395, "=B6+100"], [1540]]), 0)),
        (read_yield_curve, stored(curve, 0.01, 0.01, 0.01)),
    ]:
        with pytest.raises(DomainError, match="never calculated.*save it again"):
            read(content)
    assert read_losses(stored(sums, 12, 22, 32), "Incurred").values.tolist() == [12, 22, 32]
    saved_by_excel = patched(stored(curve, 0.01, 0.01, 0.01), b'fullCalcOnLoad="1"', b"")
    assert read_yield_curve(saved_by_excel).rates.tolist() == [0.01] * 3


def test_errors_padding_formats_and_strict_workbooks(workbook):
    with pytest.raises(DomainError, match="row 3, column A: '#DIV/0!'"):
        read_losses(workbook(A=[["loss"], [5], ["#DIV/0!"], [7]]))
    content = workbook(A=[["loss"], [120], [75]])
    padded = patched(
        content,
        rb'<numFmts count="0" ?/>',
        b'<numFmts><numFmt numFmtId="0" formatCode="#,##0_%"/></numFmts>',
    )
    padded = patched(padded, b' t="n"', b' s="0" t="n"')
    strict = patched(
        content,
        b"schemas.openxmlformats.org/spreadsheetml/2006",
        b"purl.oclc.org/ooxml/spreadsheetml",
    )
    assert read_losses(padded).values.tolist() == read_losses(strict).values.tolist() == [120, 75]
    with pytest.raises(DomainError, match="limit of 10,000,000 cells"):
        read_losses(patched(content, b'r="A3"', b'r="XFD1000000"'))


def test_ods():
    def cell(value):
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string"><text:p>{value}</text:p></table:table-cell>'
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    rows = "".join(
        f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in grid()
    )
    with zipfile.ZipFile(saved := io.BytesIO(), "w") as file:
        file.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        file.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        file.writestr(
            "content.xml",
            f'<office:body><table:table table:name="Paid">{rows}</table:table></office:body>',
        )
    assert_array_equal(read_triangle(saved), BASE)


def test_xls():
    # The default grid, written by xlwt and packed by zlib.
    packed = (
        "eNrtWE1IVFEU/u444+jgz8w0ihqYiFqpkFmLNjoZlKvE2lQSlKaLUDSGNrXJNNsVURAkERgSFGS1saKMahEtIsWg"
        "IAhmaleroqCF+jrnm/dqxlo4UFLxvuF+78y555z7d+6duW9mOhQfu1WWwCI0IwsLVi6yU3RGSq7zJQiptywVnWeO"
        "FMvFP4XcHFnIbB/u5T/z6xrqeifgwU3vI2HgrZS9OIS2gf6eimXEFvah02gfmoQNLoqmAKXsVZh8gLyCfIOW98mb"
        "qTlFbhLbuOnAdLStdpOdxbs9lawrgMa9TZ/X1KxHEZ5qFh87Y5K2PrTEDnb2/Z0V5d48jEPWrbWnvyfW2RdHRBZw"
        "HF+sCuCzs1MfVrj65dUbiP5rut7/C/05jxcYhLWfCT4ih+v1rOQCt8whn+etFsnMlj0BPXy5WYNpmzWfSZwn3I1C"
        "yiGmclCO47mrH2e3d7VH91EzyAM6GbJaW4aF4+ohzgWs8X/nWnrUkYcYdSXlMnJEElCeNe1FtrBtmDYnWFsj7Wwg"
        "XkRXp8hrRB75sONO+ci76FqRJ1oTRyMTr6JjqJSRd4u/foZRb+rN6AXF3ajzNPaWf0Mu/Wn753iCdt8t+7eqEPMI"
        "UAyRp2RM4Ow0UtdFPkt+TP5ErjQ6rxrPLIo3hQbqQji9Svl9WPlKFeU65cZ1yicbqGlw4ni4UqlxkrMrrTPOZIT2"
        "NcoPGOFyo3LHRsj0agRNCl9ahCrqQjjPCDH25Fq18pN65VFp3UtfXWdvmm85dWJD39li5aFa5YC0mEUvH1RK9Sqh"
        "LoRL9HpepPyyTpNT7bOZpqn2YepkLLQPl+jcN3vCmNShyxH9AwG4cOHChQsXLly4WDbY9wv+nfTyb2byWuG33+vM"
        "S1lwX5P8t9iJAfkclovpVvTLM4YjGeVPMXzGiWWW6OO8L1TsktZj6JXrmPajN+P8lWuhSR3Pkh2Dv28LZdr+Qib9"
        "/MPtfwPBZN0m"
    )
    assert_array_equal(read_triangle(zlib.decompress(base64.b64decode(packed))), BASE)


def test_a_reading_shows_the_sheet_with_each_cell_marked(text):
    rows = [
        ["<b>Paid"],
        *grid(left=[["Premium", *PREMIUMS]]),
        ["Total", "", *np.nansum(BASE, axis=0)],
    ]
    triangle = read_triangle(text(rows))
    page = triangle._repr_html_()
    roles = {value: role for role, value in re.findall(r'<td title="([^"]+)"[^>]*>([^<]+)', page)}
    assert {value for value, role in roles.items() if role == "used"} == {
        str(PAID[i][j]) for i, j in CELLS
    }
    assert (roles["2019"], roles["4100"], roles["&lt;b&gt;Paid"]) == (
        "used as a label",
        "set aside",
        "set aside",
    )
    assert (
        "← total" in page and dict(triangle.notes)["skipped columns"] == "B (outside the triangle)"
    )
    assert "set aside" in read_yield_curve(b"Term,Spot\nUFR,3.3\n1,0.02\n2,0.03")._repr_html_()


PASTED = """Gross claims development (USD million)
Accident year 2021 2022 2023 2024
At end of year 2,696 3,222 3,392 3,316
One year later 2,742 3,119 3,245
Two years later 2,773 3,107
Three years later 2,759
"""
EXAM = """Accident year        0       1       2
2020               985   1,463   1,718
2021               952   1,523
2022               946
"""
QUERY = """Claim key      Accident date            Gross incurred
----------  ------------------------  --------------
10023       2017-02-15 00:00:00.000          6083.01
10027       2018-03-09 00:00:00.000          3376.01
10058       2019-03-27 00:00:00.000           633.76
10105       2019-05-02 00:00:00.000          1221.50

(4 rows affected)
"""


def known(triangle):
    return [row[~np.isnan(row)].tolist() for row in triangle]


def test_text_pasted_from_a_report_an_exam_or_a_query():
    pasted = read_triangle(PASTED.encode(), decimal=".")
    assert pasted.origins == ("2021", "2022", "2023", "2024")
    assert known(pasted) == [[2696, 2742, 2773, 2759], [3222, 3119, 3107], [3392, 3245], [3316]]
    assert known(read_triangle(EXAM.encode())) == [[985, 1463, 1718], [952, 1523], [946]]
    losses = read_losses(QUERY.encode())
    assert (losses.column, losses.years.tolist()) == ("Gross incurred", [2017, 2018, 2019, 2019])
    assert losses.values.tolist() == [6083.01, 3376.01, 633.76, 1221.5]


def test_a_report_with_dollar_signs_in_cells_of_their_own(text):
    rows = [
        ["Accident year", 2022, "", 2023, "", 2024, ""],
        [2022, "$", 5200, "$", 7150, "$", 8080],
        [2023, "", "", "", 5600, "", 7480],
        [2024, "", "", "", "", "", 5100],
    ]
    assert known(read_triangle(text(rows))) == [[5200, 7150, 8080], [5600, 7480], [5100]]


def test_decimal_commas_on_both_sides_of_a_semicolon():
    curve = read_yield_curve(b"Laufzeit;Zins in %\n1,0 Jahr;2,26\n2,0 Jahre;2,31\n3,0 Jahre;2,35")
    assert curve.rates.tolist() == [0.0226, 0.0231, 0.0235]


@pytest.mark.parametrize("unit", [1, 100])
def test_discount_factors_are_known_by_their_values(text, unit):
    rates = {1: 0.021, 2: 0.023, 5: 0.026, 10: 0.028}
    rows = [[t, round((1 + r) ** -t, 5), round(unit * r, 4)] for t, r in rates.items()]
    curve = read_yield_curve(text([["t", "Fattore", "Tasso" + " %" * (unit > 1)], *rows]))
    assert curve.rates.tolist() == list(rates.values())


def test_a_register_with_sections_dotted_claim_numbers_and_numbered_columns(text):
    amounts = [1659.45, 14199.75, 5201.58, 992.69, 11512.47, 730.1]
    rows = [
        [f"17.10{i}.67{i}", f"16.0{i + 1}.{2020 + i // 3}", "VD", amount]
        for i, amount in enumerate(amounts)
    ]
    header = ["Schaden-Nr.", "Ereignisdatum", "Kanton", "Betrag CHF"]
    sections = [header, ["Police de 2020"], *rows[:3], ["Police de 2021"], *rows[3:]]
    for table in [header, *rows], [header, [0, 1, 2, 3], *rows], sections:
        assert read_losses(text(table)).values.tolist() == amounts


@pytest.mark.parametrize("between", [[], [[]], [["Sums by year"]]])
def test_yearly_sums_under_the_losses_are_no_losses(text, between):
    rows = [["Year", "Loss"], [2020, 5762.67], [2020, 4962.53], [2021, 5294.24], [2021, 644.83]]
    with pytest.raises(Question, match="cells='A1:B5'"):
        read_losses(text([*rows, *between, [2020, 10725.2], [2021, 5939.07]]))


def test_eurostats_ages_and_insees_heading(text):
    rows = [["age", "qx"], ["Y1", 0.00027], ["Y_GE3", 0.0001], ["Y2", 0.00016], ["Y_LT1", 0.0026]]
    assert read_mortality_table(text(rows)).rates.tolist() == [0.0026, 0.00027, 0.00016, 0.0001]
    rows = [["Âge", "Quotient de mortalité pour 100 000 survivants"], [0, 234], [1, 21], [2, 11]]
    assert read_mortality_table(text(rows)).rates.tolist() == [0.00234, 0.00021, 0.00011]
