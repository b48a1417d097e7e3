"""Whatever the readers cannot tell, the user can settle."""

import datetime

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from solvlib import DomainError
from solvlib.data import Question, read_losses, read_mortality_table, read_triangle

PAID = [[700, 1210, 1440, 1510], [820, 1390, 1650], [760, 1330], [905]]
BASE = np.array([row + [np.nan] * (4 - len(row)) for row in PAID])
CELLS = [(i, j, PAID[i][j], PAID[i][j] - [0, *PAID[i]][j]) for i in range(4) for j in range(4 - i)]


def test_a_lists_columns_by_name(text):
    content = text([["k", "i", "x"], *([j + 1, i + 1, paid] for i, j, paid, _ in CELLS)])
    assert_array_equal(read_triangle(content, origin_column="i", development_column="k"), BASE)
    assert_array_equal(read_triangle(content, origin_column="B"), BASE)
    assert_array_equal(read_triangle(content, development_column="k"), BASE)
    with pytest.raises(Question, match="origin_column='i'"):
        read_triangle(content)


@pytest.mark.parametrize("incremental", [None, False, True])
def test_of_cumulative_and_incremental_columns_the_fitting_one_is_read(incremental, text):
    rows = [["AY", "Dev", "Cumulative", "Incremental"], *([2021 + i, *r] for i, *r in CELLS)]
    assert_array_equal(read_triangle(text(rows), incremental), BASE)


def test_rising_amounts_of_each_claim_may_be_running_totals(text):
    rows = [["Claim", "AY", "Year", "Amount"]]
    for i, j, paid, _ in CELLS:
        rows += [[f"C{i}{k}", 2021 + i, 2021 + i + j, paid / 2] for k in range(2)]
    options = {"origin_column": "AY", "development_column": "Year"}
    with pytest.raises(Question, match="incremental=False"):
        read_triangle(text(rows), **options)
    assert_array_equal(read_triangle(text(rows), False, **options), BASE)
    assert_array_equal(read_triangle(text(rows), True, **options), BASE.cumsum(axis=1))


def test_payments_without_claim_numbers_and_a_last_year_that_is_not_over(text):
    rows = [["AY", "Dev", "Paid"], *([2021 + i, j, x / 2] for i, j, _, x in CELLS * 2)]
    assert_array_equal(read_triangle(text(rows), True), BASE)
    rows = [["Accident date", "Payment date", "Paid"]]
    for (i, j, _, x), day in zip(CELLS * 4, range(40), strict=True):
        accident = datetime.date(2021 + i, 1, 1 + day // 2)
        rows.append([accident, datetime.date(2021 + i + j, 3, 1 + day // 2), x / 4])
    found = read_triangle(text(rows))
    assert_array_equal(found, BASE)
    assert "end in month 3 of 2024" in found.checks[0]


def test_a_range_may_leave_out_the_oldest_origin(text):
    content = text([["AY", *range(4)], *([2021 + i, *row] for i, row in enumerate(PAID))])
    assert read_triangle(content, cells="B3:D5").origins == ("2022", "2023", "2024")


@pytest.mark.parametrize(
    ("read", "options", "message"),
    [
        (read_losses, {"separator": ";;"}, "one character"),
        (read_losses, {"decimal": ";"}, "decimal must be"),
        (read_losses, {"where": "Motor"}, "where must be"),
        (read_losses, {"where": {"line": "Motor"}}, "names no column: 'line'.*'year', 'loss'"),
        (read_losses, {"cells": "F1:G9"}, "no number in F1:G9"),
        (read_triangle, {"incremental": "yes"}, "incremental must be"),
        (read_triangle, {"origins": "up"}, "origins"),
    ],
)
def test_a_bad_argument_is_named(read, options, message):
    with pytest.raises(DomainError, match=message):
        read(b"year,loss\n2020,1.5\n2021,2.5", **options)


def test_a_choice_of_rows_without_numbers():
    with pytest.raises(Question, match="'Marine' under 'line' hold no number"):
        read_losses(b"line,loss\nFire,1.5\nFire,2.5\nMarine,", where={"line": "Marine"})


def test_a_question_names_its_candidates_and_each_of_them_works():
    content = b"Paid,Incurred\n1.5,2.5\n3.5,7.5"
    with pytest.raises(Question, match=r"Pass column='Paid' \(A\) or column='Incurred'") as raised:
        read_losses(content)
    found = [read_losses(content, each)[1] for each in raised.value.candidates.values()]
    assert found == [3.5, 7.5]


@pytest.mark.parametrize("dates", ["3/14/2020 11/2/2021", "14/3/2020 2/11/2021"])
def test_one_date_tells_which_way_all_are_written(dates, text):
    rows = [["Date", "Loss"], *zip(dates.split(), [10.5, 73.25], strict=True)]
    assert read_losses(text(rows)).months.tolist() == [3, 11]


def test_the_first_year_of_life_in_words():
    content = b"Alter;q\nunter 1 Jahr;0,003\n1 Jahr;0,0003\n2 Jahre;0,0002"
    assert read_mortality_table(content).ages.tolist() == [0, 1, 2]
