"""Files that invite a wrong reading. Each gives its right values, a question or a check."""
# ruff: noqa: E501

import datetime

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

PAID = [[900, 1610, 1905, 2050, 2110, 2130], [980, 1720, 2090, 2210, 2290], [870, 1640, 1930, 2100], [1090, 1900, 2300], [1010, 1880], [1150]]  # fmt: skip
BASE = np.array([row + [np.nan] * (6 - len(row)) for row in PAID])
STEPS = [np.diff(row, prepend=0).tolist() for row in PAID]
CELLS = [(i, j) for i in range(6) for j in range(6 - i)]
YEARS = list(range(2019, 2025))
LOSSES = [12840.55, 930.1, 4415.25, 58020.4, 2675.85, 15020.7, 7310.3, 660.95]
LOSS_YEARS = [2021 + k // 2 for k in range(8)]
CLAIMS = [f"CL{107 + 9 * k}" for k in range(8)]


def grid(origins, corner="Origin", headings=range(6)):
    return [
        [corner, *headings],
        *([origin, *row] for origin, row in zip(origins, PAID, strict=True)),
    ]


def quarters(form):
    return [form.format(y=2022 + k // 4, yy=22 + k // 4, q=k % 4 + 1) for k in range(6)]


@pytest.mark.parametrize(
    ("rows", "months"),
    [
        *((grid(quarters(form)), 3) for form in ["{q}Q{yy}", "{y}{q}", "{y}.{q}", "{y}-{q}", "{q}/{y}", "{y}0{q}", "FY{yy} Q{q}"]),
        (grid([f"{k % 2 + 1}H{22 + k // 2}" for k in range(6)]), 6),
        (grid([f"0{k}.2024" for k in range(1, 7)]), 1),
        (grid(["Mar-22", "Jun-22", "Sep-22", "Dec-22", "Mar-23", "Jun-23"]), 3),
        (grid(range(1, 7), "Accident month"), 1),
        (grid(range(1, 7), "Origin", [f"Q{k}" for k in range(1, 7)]), 3),
        (grid([f"{y}/{y - 1999}" for y in range(2006, 2012)]), 12),
        ([["accident_quarter", "dev_quarter", "paid"], *([i + 1, j + 1, PAID[i][j]] for i, j in CELLS)], 3),
        ([["row", "col", "value"], *([f"R02{i}0", f"C00{j + 1}0", PAID[i][j]] for i, j in CELLS)], 12),
        ([["AY", "valuation", "paid"], *([2019 + i, f"Au 31/12/{2019 + i + j}", PAID[i][j]] for i, j in CELLS)], 12),
        ([["AY", *YEARS], *([f"As at 31 December {2019 + k}", *(PAID[i][k - i] for i in range(k + 1))] for k in range(6))], 12),
    ],
)  # fmt: skip
def test_labels_give_the_length_of_a_period(rows, months, text):
    found = read_triangle(text(rows))
    assert_array_equal(found, BASE)
    assert (found.origin_months, found.development_months, found.checks) == (months, months, ())


def test_labels_that_are_not_understood_are_owned_up_to(text):
    found = read_triangle(text(grid(["P1-22", "P2-22", "P3-22", "P4-22", "P1-23", "P2-23"])))
    assert "taken as years" in found.checks[0]


@pytest.mark.parametrize("wide", [False, True])
def test_a_last_valuation_before_the_years_end(wide, text):
    dates = [f"31/12/{year}" for year in YEARS[:-1]] + ["30/09/2024"]
    rows = [["AY", "valuation", "paid"], *([2019 + i, dates[i + j], PAID[i][j]] for i, j in CELLS)]
    if wide:
        rows = [["AY", *dates], *([2019 + i, *[""] * i, *row] for i, row in enumerate(PAID))]
    found = read_triangle(text(rows))
    assert_array_equal(found, BASE)
    assert "less than a year" in found.checks[0]


@pytest.mark.parametrize("nil", ["", "-"])
def test_sums_confirm_that_blank_late_years_are_nil(nil, text):
    rows = [["Year", "", *range(6), "Sum"], ["", "", *(f"C00{k}0" for k in range(1, 7))]]
    for i, row in enumerate(STEPS):
        late = [nil] * len(row[3:]) + [""] * i
        rows.append([2019 + i, f"R02{i}0", *row[:3], *late, sum(row[:3])])
    expected = np.where(np.isnan(BASE), np.nan, np.fmin(BASE, BASE[:, 2:3]))
    assert_array_equal(read_triangle(text(rows)), expected)


def test_a_bare_triangle_whose_first_amounts_look_like_years():
    found = read_triangle(b"2015,2625,2865,2955\n2016,2671,2941\n2018,2608\n2019")
    assert found[:, 0].tolist() == [2015, 2016, 2018, 2019]


def test_a_full_square_and_a_corner_that_misleads_get_a_check(text):
    square = np.fmax.accumulate(BASE, axis=1)
    rows = [["AY", *range(6)], *([year, *row] for year, row in zip(YEARS, square, strict=True))]
    assert "future" in read_triangle(text(rows)).checks[0]
    rows = [["Origin", *range(1, 7)], *([j + 1, *BASE[: 6 - j, j]] for j in range(6))]
    assert "other way" in " ".join(read_triangle(text(rows)).checks)


def test_estimates_that_ease_down_are_not_called_payments(text):
    rows = [
        ["AY", *range(6)],
        *([2019 + i, *(1000 + 50 * i - 12 * np.arange(6 - i))] for i in range(6)),
    ]
    assert read_triangle(text(rows)).checks == ()


def payments():
    """Two claims a year. The smaller is paid at once, and then closed."""
    for i, j in CELLS:
        accident = datetime.date(2019 + i, 2, 3 + i)
        yield (
            190_100 + 37 * i,
            accident,
            datetime.date(2019 + i + j, 11, 5 + j),
            STEPS[i][j] - 70 * (j == 0),
            PAID[i][j] - 70,
        )
        if j == 0:
            yield 190_111 + 37 * i, accident, datetime.date(2019 + i, 6, 9), 70, 70  # fmt: skip


@pytest.mark.parametrize(
    "rows",
    [
        [["Claim #", "DOL", "Check date", "Amount"], *(row[:4] for row in payments())],
        [["Claim", "UWY", "DOL", "TransDate", "Paid"], *([c, a.year - c % 2, a, b, x] for c, a, b, x, _ in payments())],
        [["Claim", "AY", "Booked", "Paid"], *([c, a.year, f"{b:%Y-%m}", x] for c, a, b, x, _ in payments())],
        [["Claim", "Loss date", "Transaction date", "Cumulative paid"], *([c, a, b, x] for c, a, b, _, x in payments())],
        [["claim_id", "accident_year", "dev", "cumulative_paid"], *([c, a.year, b.year - a.year, x] for c, a, b, _, x in payments())],
    ],
)  # fmt: skip
def test_payments_and_running_totals_of_claims_that_close(rows, text):
    assert_array_equal(read_triangle(text(rows)), BASE)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([["Claim", "Accident date", "Payment date", "Amount", "Type"], *([*row[:4], "Reserve" if row[3] == 70 else "Payment"] for row in payments())], "where={'Type': 'PAYMENT'}"),
        ([["Claim", "Accident date", "dev_quarter", "Paid"], *([c, a, 4 * (b.year - a.year) + c % 3, x] for c, a, b, x, _ in payments())], "periods of different lengths"),
        ([["acc_year", "acc_qtr", "dev_qtr", "paid"], *([2022 + i // 4, i % 4 + 1, j, PAID[i][j]] for i, j in CELLS)], "in one column, as in 2024Q1"),
    ],
)  # fmt: skip
def test_lists_that_cannot_be_added_up_as_they_stand(rows, message, text):
    with pytest.raises(Question, match=message):
        read_triangle(text(rows))


def listing(*columns):
    return [list(row) for row in zip(*columns, strict=True)]


PAIRS = [round(a + b, 2) for a, b in zip(LOSSES[::2], LOSSES[1::2], strict=True)]
RECORDS = listing(LOSS_YEARS, CLAIMS, LOSSES)
NAMES = ["Year", "Claim", "Loss"]


@pytest.mark.parametrize(
    "rows",
    [
        [NAMES, *(row for k in range(4) for row in ([2021 + k, "", PAIRS[k]], *RECORDS[2 * k : 2 * k + 2]))],
        [NAMES, *RECORDS, *([2021 + k, "Total", x] for k, x in enumerate(PAIRS))],
        [["Claim", "Loss"], ["Összesen", round(sum(LOSSES), 2)], *listing(CLAIMS, LOSSES)],
        [["Year", "Loss"], ["", "£000"], *listing(LOSS_YEARS, LOSSES)],
        [["", 0], *enumerate(LOSSES)],
        [["Claim", "Loss"], *listing([f"{k * k + 3:08}" for k in range(8)], LOSSES)],
    ],
)  # fmt: skip
def test_what_is_no_loss_is_set_aside(rows, text):
    assert read_losses(text(rows)).values.tolist() == LOSSES


@pytest.mark.parametrize("separator", [" ", "\t", ";"])
def test_r_gives_its_row_numbers_no_heading(separator, text):
    losses = read_losses(
        text([["year", "loss"], *listing(range(1, 9), LOSS_YEARS, LOSSES)], separator)
    )
    assert (losses.values.tolist(), losses.years.tolist()) == (LOSSES, LOSS_YEARS)
    table = read_mortality_table(text([["idade", "qx"], [1, 60, 0.01], [2, 61, 0.011], [3, 62, 0.013]], separator))  # fmt: skip
    assert table.ages.tolist() == [60, 61, 62]


DAYS = [f"{year}-0{k + 1}-17" for k, year in enumerate(LOSS_YEARS)]
WAITS = [577, 26, 689, 292, 860, 102, 953, 423]
LARGE = [101861, 123547, 195571, 222618, 368303, 469229, 642052, 957106]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([["Date", "Duration", "FGU"], *listing(DAYS, WAITS, LARGE)], "column='FGU'"),
        ([["Date", "Days open", "Incurred"], *listing(DAYS, WAITS, [f"{x} DR" for x in LOSSES])], "column='Incurred'"),
        ([["Jahr", "Schäden", "Summe"], *listing(range(2015, 2023), WAITS, LARGE)], "column='Summe'"),
        ([["Schaden", "Jahr", "EUR"], *listing(LARGE, LOSS_YEARS, LOSSES)], "column='EUR'"),
        ([["Loss", "Unit"], *listing(LOSSES, ["million", "thousand"] * 4)], "several currencies or units"),
        ([["Loss", "Currency"], *listing(LOSSES, ["HRK"] * 7 + ["EUR"])], "several currencies"),
        ([["Claim", "Loss"], *listing(CLAIMS, LOSSES), [], ["mu", 8.3], ["sigma", 1.3]], "cells='A1:B9'"),
        ([["Loss"], *listing(LOSSES), [round(np.mean(LOSSES), 2)]], "cells='A1:A9'"),
        ([["Threshold", 500], [], *listing(LOSS_YEARS, LOSSES)], "cells='A3:B10'"),
        ([["Claim", "Amount"], *listing(sorted(CLAIMS[:4] * 2), LOSSES)], "by_claim=True"),
        ([["Claim", "Loss"], *listing(CLAIMS, ["open", "open", *LOSSES[2:]])], "row 2, column B"),
        ([["Loss"], *listing(LOSSES), ["12500 (est.)"]], "row 10, column A"),
        ([["Year", "Loss"], ["2020 and prior", 450_000], *listing(LOSS_YEARS, LOSSES)], "up to row 2"),
        (listing([day.replace("-", "") for day in DAYS], LARGE), "separator="),
        ([LOSSES], "run across row 1"),
    ],
)  # fmt: skip
def test_doubtful_losses_are_a_question(rows, message, text):
    with pytest.raises(Question, match=message):
        read_losses(text(rows))


@pytest.mark.parametrize("dates", [range(17540, 19540, 250), ["1900-01-01", *DAYS[1:]]])
def test_unlikely_years_get_a_check(dates, text):
    assert (
        "Is that right?" in read_losses(text([["date", "loss"], *listing(dates, LOSSES)])).checks[0]
    )


def test_a_models_years_are_no_dates_but_numbered_months_are(text):
    assert read_losses(text([["Year", "Loss"], *listing(range(1, 9), LOSSES)])).years is None
    months = [f"0{k + 1}.{year}" for k, year in enumerate(LOSS_YEARS)]
    losses = read_losses(text([["Monat", "Schaden"], *listing(months, LOSSES)], ";"))
    assert (losses.years.tolist(), losses.months.tolist()) == (LOSS_YEARS, list(range(1, 9)))


@pytest.mark.parametrize(
    ("title", "heading", "scale"),
    [
        ("Life table per 100,000 live births", "qx", 1),
        ("Functions at 2.3 percent interest", "qx", 1),
        ("Sterbetafel", "qx in %o", 1000),
        ("（単位：％）", "死亡率", 100),
    ],
)
def test_the_unit_of_death_rates(title, heading, scale, text):
    rates = np.array([0.0071, 0.0078, 0.0086])
    rows = [[title], [], ["Age", heading], *listing([60, 61, 62], (scale * rates).round(6))]
    assert_allclose(read_mortality_table(text(rows, ";")).rates, rates)


@pytest.mark.parametrize(
    ("read", "content", "message"),
    [
        (read_mortality_table, "x,μx\n80,0.0626\n81,0.0704", "does not hold"),
        (read_yield_curve, "Tenor,Par swap rate\n1Y,2.6%\n2Y,2.7%", "does not hold"),
        (read_yield_curve, "Term,Unit,Spot\n6,M,0.02\n15,Y,0.03\n20,Y,0.03", "as in 6M and 10Y"),
        (read_yield_curve, "Term,1,2,3,5,10\nSpot,0.021,0.022,0.023,0.024,0.03", "run across"),
    ],
)
def test_other_kinds_of_rate_table_are_refused(read, content, message):
    with pytest.raises(DomainError, match=message):
        read(content.encode())


def test_brackets_and_a_footnote_on_compounding():
    curve = read_yield_curve(b"Months,Years,Spot\n12,1,(0.5%)\n24,2,1.5%\n\nNote: continuous rates")
    assert_allclose([curve.maturities, np.log1p(curve.rates)], [[1, 2], [-0.005, 0.015]])


@pytest.mark.parametrize("first", [12, 20, 110, 1850])
def test_amounts_that_step_like_years_are_not_taken_for_origins(first, rng, text):
    for _ in range(40):
        size = rng.integers(5, 10)
        shares = 1 - 0.2 * 0.45 ** np.arange(size)
        square = np.outer(first * rng.uniform(1, 1.15, size), shares).round()
        rows = [row[: size - i].astype(int).tolist() for i, row in enumerate(square)]
        if rng.random() < 0.5:
            rows = [[i, *row] for i, row in enumerate(rows)]
            rows.insert(0, ["Origin", *range(size)])
        expected = np.where(np.indices(square.shape).sum(axis=0) < size, square, np.nan)
        assert_array_equal(read_triangle(text(rows)), expected, str(rows))


def test_a_growing_book_is_not_turned_over_but_payments_down_the_rows_are_questioned(text):
    square = np.outer([32, 42, 51, 48, 57], [1000, 1097, 1141, 1160, 1169])
    assert read_triangle(text(row[: 5 - i] for i, row in enumerate(square))).shape == (5, 5)
    rows = [["", *range(1, 7)], *([j + 1, *(r[j] for r in STEPS[: 6 - j])] for j in range(6))]
    with pytest.raises(Question, match="origins='across'"):
        read_triangle(text(rows), True)


@pytest.mark.parametrize("before", ["", 0])
def test_calendar_years_without_origins(before, text):
    rows = [YEARS, *([before] * i + row for i, row in enumerate(PAID))]
    assert_array_equal(read_triangle(text(rows)), BASE)


def test_quarters_in_unknown_words_and_two_digit_years_in_a_list(text):
    labels = [f"{('I', 'II', 'III', 'IV')[k % 4]}/{2023 + k // 4}" for k in range(6)]
    assert read_triangle(text(grid(labels))).development_months == 3
    rows = [["AY", "CY", "Paid"], *([f"{(97 + i) % 100:02}", f"{(97 + i + j) % 100:02}", PAID[i][j]] for i, j in CELLS)]  # fmt: skip
    assert_array_equal(read_triangle(text(rows)), BASE)


@pytest.mark.parametrize(
    ("rows", "check"),
    [
        ([*grid(YEARS[:5] + ["2024 plan"])], "Origin 2024 plan is unlike"),
        ([["AY", "Dev", "Paid"], *(["bis 2019" if i == 0 else 2019 + i, j, PAID[i][j]] for i, j in CELLS)], "Origin bis 2019 is unlike"),
        ([["Claim", "Loss date", "Payment date", "Amount", "Kind"], *([*row[:4], "PR"[row[2].year % 2]] for row in payments())], "Are all payments?"),
    ],
)  # fmt: skip
def test_odd_origins_and_kinds_of_row_get_a_check(rows, check, text):
    assert check in " ".join(read_triangle(text(rows)).checks)


LATER = [f"{year + 1}-01-0{k + 1}" for k, year in enumerate(LOSS_YEARS)]
SOON = [f"{day[:5]}{int(day[5:7]) + 2:02}-01" for day in DAYS[:-1]] + ["2025-01-04"]


@pytest.mark.parametrize(
    "columns",
    [
        {"Start date": DAYS, "End date": LATER, "Loss": LOSSES},
        {"Date": DAYS, "Last updated": LATER, "Loss": LOSSES},
        {"Loss advised": SOON, "Happened on": DAYS, "Amount": LOSSES},
        {"Year": LOSS_YEARS, "Type": ["Partial", "Total"] * 4, "Deductible": [500, ""] * 3 + [250] * 2, "Loss": LOSSES},
        {"Date": DAYS, "Latitude": [48.1 + k / 7 for k in range(8)], "Insured loss": LOSSES},
    ],
)  # fmt: skip
def test_the_accidents_date_and_the_loss_among_their_neighbours(columns, text):
    losses = read_losses(text([list(columns), *listing(*columns.values())]))
    assert (losses.values.tolist(), losses.years.tolist()) == (LOSSES, LOSS_YEARS)


@pytest.mark.parametrize(
    ("heading", "amounts"),
    [
        ("Paid to date", [24500, 12830, 16410, 109200, 14651, 27320]),
        ("Loss", [4000, 4000, 4000, 1000, 5000, 10000]),
        ("Loss", [2000, 8000, 5000, 14000, 29000, 14000, 3000]),
    ],
)
def test_whole_and_round_losses_are_neither_dates_nor_totals(heading, amounts, text):
    rows = [["Claim ID", heading], *([f"C{k}", x] for k, x in enumerate(amounts))]
    assert read_losses(text(rows)).values.tolist() == amounts


def test_what_titles_say_of_rates():
    central = "Utopia, Death rates (period 1x1), Last modified: 01 Jan 2024\n\nYear Age Female\n"
    with pytest.raises(Question, match="central death rates"):
        read_mortality_table(f"{central}2020 60 0.007\n2020 61 0.008\n2020 62 0.009".encode())
    with pytest.raises(Question, match="does not hold spot rates"):
        read_yield_curve(b"Forward rates\nTerm,Rate\n1,0.02\n2,0.03")
    table = read_mortality_table(b"Male share in %: 50\nAge,qx\n60,0.007\n61,0.008")
    assert table.rates.tolist() == [0.007, 0.008]
    curve = read_yield_curve(b"Maturities in months\nTerm,Spot 2020 percent\n6,0.02\n12,0.03")
    assert_allclose([curve.maturities, curve.rates], [[0.5, 1], [0.0002, 0.0003]])
    assert read_yield_curve(b",Spot\n1,0.02\n2,0.03", header=True).rates.tolist() == [0.02, 0.03]


def test_an_origin_that_stands_only_atop_its_rows(workbook):
    rows = [
        ["Vuosi", "Viive", "Maksettu"],
        *(["" if j else 2019 + i, j, PAID[i][j]] for i, j in CELLS),
    ]
    found = read_triangle(workbook(A=rows))
    assert_array_equal(found, BASE)
    assert found.origins == tuple(map(str, YEARS))


def test_split_numbers_under_a_padded_header():
    with pytest.raises(Question, match="row 2, column C.*may have split it"):
        read_losses(b"Year,Loss,\n2021,5,508.04\n2022,1,044.48\n2023,168.86,")


@pytest.mark.parametrize(
    ("content", "first_row"),
    [
        (b",1,2,3,4\n1,18,24,27,28\n2,20,28,31\n3,19,26\n4,21", [18, 24, 27, 28]),
        (b"121,125,126,127,127\n177,182,184,185\n156,160,162\n180,185\n182", [121, 125, 126, 127, 127]),
    ],
)  # fmt: skip
def test_small_counts_are_read_as_they_stand(content, first_row):
    assert read_triangle(content)[0].tolist() == first_row
