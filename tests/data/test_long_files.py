"""A long file's middle is read in bulk, and must give what reading row by row gives."""

import datetime

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from solvlib import DomainError
from solvlib.data import Question, read_losses, read_triangle
from solvlib.data._bulk import HEAD

SIZE = 3300
GENERATOR = np.random.default_rng(15)
LOSSES = GENERATOR.lognormal(7, 2, SIZE).round(2)
DAYS = [
    datetime.date(2015, 1, 1) + datetime.timedelta(int(n))
    for n in GENERATOR.integers(3650, size=SIZE)
]
GERMAN = str.maketrans(",.", ".,")
STYLES = {
    "plain": (",", "%Y-%m-%d", "{:.2f}".format),
    "timed": (",", "%Y-%m-%d 23:59:01", "{:.2f}".format),
    "zulu": (",", "%Y-%m-%dT00:00:00.250Z", "{:.2f}".format),
    "comma": (";", "%d.%m.%Y", lambda x: f"{x:.2f}".translate(GERMAN)),
    "thousands": (";", "%d.%m.%Y %H:%M", lambda x: f"{x:,.2f} €".translate(GERMAN)),
    "quoted": (",", "%m/%d/%Y", "${:,.2f}".format),
}


def rows(style="plain"):
    _, date, amount = STYLES[style]
    records = ([f"S{k}", f"{DAYS[k]:{date}}", amount(x), "fire"] for k, x in enumerate(LOSSES))
    return [["Claim no", "Date", "Loss", "Cause"], *records]


@pytest.mark.parametrize("style", STYLES)
def test_titles_totals_and_repeated_headers_anywhere(style, text):
    separator, _, amount = STYLES[style]
    table = rows(style)
    table[700][3] = "two\nlines"
    table[1501:1501] = [["Yhteensä", "", amount(LOSSES[:1500].sum()), ""], [], table[0]]
    losses = read_losses(
        text([["Fire book"], *table, ["Total", "", amount(LOSSES.sum())]], separator)
    )
    assert_array_equal(losses, LOSSES)
    assert losses.years.tolist() == [day.year for day in DAYS]
    assert losses.months.tolist() == [day.month for day in DAYS]
    assert losses.skipped_rows == (1, 1503, 1505, SIZE + 6)


@pytest.mark.parametrize(
    ("style", "column", "cell", "message"),
    [
        ("plain", 2, "12x", "column C: '12x' is not a number"),
        ("plain", 2, "inf", "column C: 'inf' is not a number"),
        ("plain", 2, "", "column C: the loss is missing"),
        ("plain", 2, "5%", "column C: '5%' is a rate"),
        ("plain", 1, "soon", "column B: 'soon' is not a date"),
        ("plain", 1, "today", "column B: 'today' is not a date"),
        ("timed", 1, "now", "column B: 'now' is not a date"),
        ("timed", 1, "soon", "column B: 'soon' is not a date"),
        ("comma", 2, "1.5", "column C: '1.5' does not fit the decimal comma"),
        ("thousands", 2, "1.5 €", "column C: '1.5 €' does not fit the decimal comma"),
        ("thousands", 2, "1,50 $", "column C: .* another currency"),
    ],
)
def test_a_bad_cell_in_the_middle_is_named(style, column, cell, message, text):
    table = rows(style)
    table[1999][column] = cell
    with pytest.raises(DomainError, match=f"row 2000, {message}"):
        read_losses(text(table, STYLES[style][0]))


@pytest.mark.parametrize("style", ["plain", "timed", "zulu"])
def test_iso_dates_give_their_years_and_months_unless_one_is_missing(style, text):
    table = rows(style)
    losses = read_losses(text(table))
    assert (12 * losses.years + losses.months).tolist() == [12 * d.year + d.month for d in DAYS]
    table[1999][1] = ""
    assert "not read: row 2000" in dict(read_losses(text(table)).notes)["years"]


@pytest.mark.parametrize("row", [HEAD, 2000])
@pytest.mark.parametrize("cell", ["3.4.19", "3.4.2019"])
def test_a_date_in_another_form_among_iso_dates(row, cell, text):
    table = rows()
    table[row][1] = cell
    losses = read_losses(text(table))
    assert (losses.years[row - 1], losses.months[row - 1]) == (2019, 4)


def test_split_numbers_stray_quotes_and_rare_forms_in_the_middle(text):
    lines = ["loss,year", *(f"{x},2020" for x in LOSSES)]
    for bad, message in (
        ("1,234.5,2020", "row 2000, column C"),
        ('"5,2020', "row 2000: a quotation"),
    ):
        with pytest.raises(DomainError, match=message):
            read_losses("\n".join([*lines[:1999], bad, *lines[2000:]]).encode())
    lines[1999:2002] = ["(1.50),2020", " 1e3 ,2020", '"1,234.5",2020']
    assert read_losses("\n".join(lines).encode())[1998:2001].tolist() == [-1.5, 1000, 1234.5]


def test_spaces_after_the_commas_only_in_the_middle():
    lines = [",".join(row) for row in rows()]
    lines[2000] = lines[2000].replace(",", ", ")
    losses = read_losses("\n".join(lines).encode())
    assert_array_equal(losses, LOSSES)
    assert losses.years.tolist() == [day.year for day in DAYS]


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_every_line_ending_gives_the_same_row_numbers(ending, encoding):
    lines = ["sep=;", *(";".join(row[::-1]) for row in rows()), "Total;;;"]
    lines.insert(1500, "")
    assert_array_equal(read_losses(ending.join(lines).encode(encoding)), LOSSES)
    for row in (HEAD, HEAD + 1, 2000, SIZE):
        damaged = [*lines[: row - 1], "fire;12x;2020-01-01;S0", *lines[row:]]
        with pytest.raises(DomainError, match=f"row {row}, column B"):
            read_losses(ending.join(damaged).encode(encoding))


def test_a_claim_that_repeats_only_in_the_middle_is_noticed(text):
    table = rows()
    table[2000][:2] = table[1000][:2]
    with pytest.raises(Question, match="3,300 rows belong to 3,299 claims"):
        read_losses(text(table))


def test_all_seventeen_digits_are_kept(text):
    exact = GENERATOR.lognormal(7, 2, SIZE)
    assert_array_equal(read_losses(text([["loss"], *([repr(float(x))] for x in exact)])), exact)


def test_a_long_workbook_with_where_and_cells(workbook):
    records = [[DAYS[k], x, ("Fire", "Motor")[k % 2]] for k, x in enumerate(LOSSES)]
    content = workbook(A=[["Date", "Loss", "Line"], *records])
    assert_array_equal(read_losses(content, where={"Line": "Motor"}), LOSSES[1::2])
    assert_array_equal(read_losses(content, cells="A1:B3201"), LOSSES[:3200])


def test_many_payments_make_the_triangle_that_a_loop_makes(text):
    expected, table = np.zeros((10, 10)), [["Accident date", "Payment date", "Paid"]]
    for day, x, delay in zip(DAYS, LOSSES, GENERATOR.exponential(400, SIZE), strict=True):
        paid = day + datetime.timedelta(int(delay))
        if paid.year <= 2024:
            expected[day.year - 2015, paid.year - day.year :] += x
            table += [[day, paid, x / 2]] * 2
    expected[np.add.outer(range(10), range(10)) > 9] = np.nan
    assert_allclose(read_triangle(text(table)), expected)


def test_many_companies_are_offered_by_name(text):
    cells = [(i, j) for i in range(10) for j in range(10 - i)]
    table = [["Code", "Company", "Accident year", "Lag", "Paid", "Premium"]]
    table += [
        [k, f"All {k} Co", 2000 + i, j + 1, 7 * k + 50 * j + i, 900 + k + i]
        for k in range(70)
        for i, j in cells
    ]
    with pytest.raises(Question, match="where=") as raised:
        read_triangle(text(table))
    found = read_triangle(text(table), where=raised.value.candidates["All 40 Co"])
    assert found[2, :3].tolist() == [282, 332, 382]


def test_a_claim_of_the_first_rows_that_comes_again_is_noticed(text):
    table = [["Claim no", "Date", "Loss"], *([7000 + k, DAYS[k], x] for k, x in enumerate(LOSSES))]
    table[2000][:2] = table[10][:2]
    with pytest.raises(Question, match="3,300 rows belong to 3,299 claims"):
        read_losses(text(table))


@pytest.mark.parametrize("label", ["{} Total", "Celkem {}", "Yhteensä {}"])
def test_subtotals_that_name_their_year(label, text):
    table = [["Year", "Loss"]]
    for year, part in enumerate(LOSSES.reshape(6, -1), 2018):
        table += [*([year, x] for x in part), [label.format(year), part.sum().round(2)]]
    assert_array_equal(read_losses(text(table)), LOSSES)


def test_a_column_that_is_empty_at_both_ends_is_seen(text):
    table = [["Paid", "Incurred"], *([x, x * (500 < k < 2500) or ""] for k, x in enumerate(LOSSES))]
    with pytest.raises(Question, match="column='Incurred'"):
        read_losses(text(table))


@pytest.mark.parametrize("row", [10, 2000])
def test_a_placeholder_is_no_date(row, text):
    table = rows()
    table[row - 1][1] = "9999-12-31"
    with pytest.raises(DomainError, match=f"row {row}, column B"):
        read_losses(text(table))


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
@pytest.mark.parametrize("row", [1, 20_000])
def test_other_letters_early_or_late(row, encoding, text):
    table = [["Line", "Loss"], *(["Storm", x] for x in np.tile(LOSSES, 7))]
    table[row][0] = table[row + 1][0] = "Gebäude"
    losses = read_losses(text(table, encoding=encoding), where={"Line": "Gebäude"})
    assert losses.values.tolist() == [table[row][1], table[row + 1][1]]


def test_whole_numbers_and_then_text_in_a_file_that_pandas_reads_in_pieces():
    lines = ["year,loss", *["2020,17", "2021,430"] * 140_000, '2022,"1,234.50"']
    assert read_losses("\n".join(lines).encode()).values.sum() == 447 * 140_000 + 1234.5


def test_the_halves_of_a_long_file_may_differ_in_kind():
    """They are parsed apart: here only one has cents, a remark, or a word among its dates."""
    losses = [100 + 37 * k % 9001 + 0.25 * (k > 3000) for k in range(4000)]
    years = [2015 + k % 7 for k in range(4000)]
    lines = [
        f"{year}-03-{1 + k % 28:02},{loss:g},{'checked' * (k < 1000)}"
        for k, (year, loss) in enumerate(zip(years, losses, strict=True))
    ]
    found = read_losses("\n".join(["Date,Loss,Remark", *lines, f"Total,{sum(losses)},"]).encode())
    assert (found.values.tolist(), found.years.tolist()) == (losses, years)
