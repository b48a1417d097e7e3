"""Rows among the losses that are none, and tables that do not look like what they should hold."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from solvlib.data import (
    Question,
    read_losses,
    read_mortality_table,
    read_triangle,
    read_yield_curve,
)

LOSSES = [5715.15, 4194.27, 10598.92, 5574.07, 25330.29, 830.4, 2675.81, 17171.67, 940.12, 3310.6]
LOSSES += [7215.43, 1975.35]
YEARS = [2020] * 4 + [2021] * 4 + [2022] * 4
DAYS = [f"{year}-0{k % 4 + 2}-1{k % 7}" for k, year in enumerate(YEARS)]
CLAIMS = [f"K{1000 + 7 * k}" for k in range(12)]
SUMS = {2020 + k: round(sum(LOSSES[4 * k : 4 * k + 4]), 2) for k in range(3)}
PAID = [
    [1210, 2345, 2810, 3020, 3105, 3130],
    [1325, 2490, 3055, 3240, 3350],
    [1180, 2410, 2865, 3110],
    [1460, 2720, 3330],
    [1395, 2805],
    [1540],
]


def rows(*columns):
    return [list(row) for row in zip(*columns, strict=True)]


def grid(paid):
    return [["Év", *range(6)], *([2019 + i, *row] for i, row in enumerate(paid))]


def answered(content, choice):
    with pytest.raises(Question) as raised:
        read_losses(content)
    return read_losses(content, cells=raised.value.candidates[choice])


@pytest.mark.parametrize(
    "row", [["Lkm", 12], ["Suurin", max(LOSSES)], ["IBNR", 50_000], ["Yhteensä", 86_000]]
)
@pytest.mark.parametrize("place", [0, 12])
def test_a_word_where_the_claims_have_numbers(text, row, place):
    records = rows(CLAIMS, LOSSES)
    content = text([["Numero", "Korvaus"], *records[:place], row, *records[place:]])
    assert_array_equal(answered(content, "leave them out"), LOSSES)
    assert len(answered(content, "keep them")) == 13


def test_a_sum_carried_forward(text):
    records = rows(CLAIMS, LOSSES)
    records.insert(6, ["Siirto", 52_000])
    with pytest.raises(Question, match="row 8, column A: 'Siirto' is unlike the other labels"):
        read_losses(text([["Numero", "Korvaus"], *records]))


def test_yearly_sums_above_the_losses(text):
    content = text([["Év", "Kár"], *SUMS.items(), [], *rows(YEARS, LOSSES)])
    assert_array_equal(answered(content, "leave them out"), LOSSES)


def test_a_count_and_a_sum_under_a_single_column(text):
    content = text([["Kár"], *rows(LOSSES), [12], [round(sum(LOSSES), 2)]])
    assert_array_equal(answered(content, "leave them out"), LOSSES)


def test_the_same_claims_in_two_lists(text):
    header, records = ["Date", "Loss"], rows(DAYS, LOSSES)
    net = [[day, round(0.7 * loss, 2)] for day, loss in records]
    largest = sorted(records, key=lambda row: -row[1])[:3]
    for second in net, largest:
        assert_array_equal(
            answered(text([header, *records, [], header, *second]), "A1:B13"), LOSSES
        )
    assert_array_equal(read_losses(text([header, *records[:6], header, *records[6:]])), LOSSES)


def test_years_as_headings_within_a_single_column(text):
    cells = [x for k, year in enumerate(SUMS) for x in (year, *LOSSES[4 * k : 4 * k + 4])]
    with pytest.raises(Question, match="years seem to stand among the losses"):
        read_losses(text([["Loss"], *rows(cells)]))


def test_a_running_sum_alone_gets_a_check_but_sorted_losses_do_not(text):
    running = read_losses(text([["Nap", "Kár"], *rows(DAYS, np.cumsum(LOSSES).round(2))]))
    assert "running sum" in running.checks[0]
    by_size = sorted(rows(DAYS, LOSSES), key=lambda row: row[1])
    assert not read_losses(text([["Nap", "Kár"], *by_size])).checks


def test_further_currencies_are_not_mixed(text):
    with pytest.raises(Question, match="RUB, UAH"):
        read_losses(text([["a", "b", "c"], *rows(DAYS, LOSSES, ["RUB", "UAH"] * 6)]))


@pytest.mark.parametrize(
    ("origin", "row", "check"),
    [
        (5, [1540, 2900], "Origin 2024 does not end on the latest diagonal"),
        (2, [1180, 2410, 2865], "Origin 2021 does not end on the latest diagonal"),
        (2, [1180, 2410, 28650, 31100], "Period 3 of origin 2021 is far out of scale"),
        (4, [1_395_000, 2_805_000], "Period 2 of origin 2023 is far out of scale"),
    ],
)
def test_a_row_that_does_not_fit_the_triangle(text, origin, row, check):
    assert not read_triangle(text(grid(PAID))).checks
    found = read_triangle(text(grid([*PAID[:origin], row, *PAID[origin + 1 :]])))
    assert check in " ".join(found.checks)


def test_cumulative_amounts_that_are_added_up_again(text):
    assert "cumulative?" in read_triangle(text(grid(PAID)), incremental=True).checks[0]


def test_an_ultimate_numbered_99_is_not_the_year_before_0(text):
    cells = [[2019 + i, j, x] for i, row in enumerate(PAID) for j, x in enumerate(row)]
    ultimates = [[2019 + i, 99, 3600 + 70 * i] for i in range(6)]
    with pytest.raises(Question):
        read_triangle(text([["AY", "Dev", "Paid"], *cells, *ultimates]))


@pytest.mark.parametrize(("form", "unit"), [("{:.5f}", "percent"), ("{:.2%}", None)])
def test_discount_factors_under_an_unknown_heading(text, form, unit):
    factors = [[t, form.format(1.025**-t)] for t in range(1, 11)]
    with pytest.raises(Question, match="falls like discount factors"):
        read_yield_curve(text([["Év", "Tényező"], *factors]), unit=unit)


def test_curves_that_look_like_something_else(text):
    mixed = rows([3, 6, 9, 1, 2, 5], [0.021, 0.022, 0.023, 0.024, 0.025, 0.027])
    assert "in months?" in read_yield_curve(text(mixed)).checks[0]
    shocks = rows(range(1, 6), ["70%", "70%", "64%", "59%", "55%"])
    assert "above 30%" in read_yield_curve(text(shocks)).checks[0]


def test_ages_beside_durations_and_shares_of_all_deaths(text):
    ages = np.arange(40, 106)
    rates = (1 - np.exp(-3e-5 * 1.098**ages)).round(6)
    table = read_mortality_table(text([["a", "b", "c"], *rows(ages - 40, ages, rates)]))
    assert_array_equal(table.ages, ages)
    assert_allclose(table.rates, rates)
    deaths = (rates * np.r_[1, np.cumprod(1 - rates)[:-1]]).round(6)
    assert "shares of all deaths" in read_mortality_table(text(rows(ages, deaths))).checks[0]


@pytest.mark.parametrize("form", ["{:.1f}k", "{:.1f} kr/år"])
def test_numbers_of_claims_do_not_stand_in_for_amounts_that_cannot_be_read(text, form):
    numbers = [6421, 884, 1727, 5155, 9310, 402, 7716, 3999, 1134, 8613, 250, 9132]
    amounts = [form.format(loss / 1000) for loss in LOSSES]
    with pytest.raises(Question, match="column='Kár'"):
        read_losses(text([["Szám", "Kár"], *rows(numbers, amounts)]))


def test_a_claim_number_that_repeats_with_other_dates(text):
    content = text([["Claim no", "Date", "Amount"], *rows(CLAIMS[:4] * 3, DAYS[::-1], LOSSES)])
    with pytest.raises(Question, match="by_claim=True"):
        read_losses(content)
    found = read_losses(content, by_claim=True)
    assert_allclose(found, np.reshape(LOSSES, (3, 4)).sum(axis=0))
    assert found.years.tolist() == [2020] * 4
    records = rows([*CLAIMS[:11], CLAIMS[0]], DAYS, ["Fire", "Storm"] * 6, LOSSES)
    content = text([["Claim no", "Date", "Cause", "Amount"], *records])
    assert len(read_losses(content, by_claim=True)) == 11
    yearly = text([["Claim no", "Date", "Amount"], *rows([1, 2, 3, 4] * 3, DAYS, LOSSES)])
    assert_array_equal(read_losses(yearly), LOSSES)


def test_nested_and_running_totals_under_unknown_words(text):
    records = rows(["Tűz", "Vihar"] * 6, LOSSES)
    first, second, third = SUMS.values()
    records[12:12] = [["Részösszeg", third], ["Mindösszesen", round(sum(LOSSES), 2)]]
    records[8:8] = [["Részösszeg", second], ["Átvitel", round(first + second, 2)]]
    records[4:4] = [["Részösszeg", first]]
    assert_array_equal(read_losses(text([["Ok", "Kár"], *records])), LOSSES)


def test_a_first_row_far_out_of_scale(text):
    content = text([["Kár"], *rows([250_000_000, *LOSSES])])
    assert_array_equal(answered(content, "leave them out"), LOSSES)


@pytest.mark.parametrize(
    ("records", "check"),
    [
        (rows([*LOSSES, round(sum(LOSSES), -2)]), "about the sum of all the others"),
        (rows(["2025-03-31"] * 12, LOSSES), "are alike"),
        (rows(np.repeat(DAYS[:6], 2), ["Bruttó", "Nettó"] * 6, LOSSES), "a row of every kind"),
    ],
)
def test_lists_that_deserve_a_second_look(text, records, check):
    assert check in " ".join(read_losses(text(records)).checks)


def test_origins_in_several_currencies(text):
    lines = [[2019 + i, "USD" if i < 3 else "EUR", *row] for i, row in enumerate(PAID)]
    with pytest.raises(Question, match="several currencies: EUR, USD"):
        read_triangle(text([["Év", "Pénznem", *range(6)], *lines]))


def test_calendar_years_beside_development(text):
    lines = [[2019 + k, *(PAID[k - j][j] for j in range(k + 1))] for k in range(6)]
    assert "the other way?" in read_triangle(text([["Év", *range(6)], *lines])).checks[0]


def test_blank_cells_keep_their_place_in_aligned_text():
    periods = [
        [j, *(row[j] if j < len(row) else "" for row in PAID[::-1])] for j in range(len(PAID))
    ]
    lines = ["".join(f"{c:>8}" for c in row) for row in [["", *range(2024, 2018, -1)], *periods]]
    found = read_triangle("\n".join(lines).encode())
    assert [row[~np.isnan(row)].tolist() for row in found] == PAID


def test_numbers_one_space_apart_stay_two():
    cells = [(2019 + i, j, x // 5) for i, row in enumerate(PAID) for j, x in enumerate(row)]
    lines = ["  AY dev  y", *(f"{origin}   {age} {paid}" for origin, age, paid in cells)]
    assert read_triangle("\n".join(lines).encode())[0].tolist() == [x // 5 for x in PAID[0]]


@pytest.mark.parametrize("label", ["2025 plán", "2020-24"])
def test_a_plan_or_a_mean_under_yearly_totals(text, label):
    content = text([["Rok", "Škody"], *rows(range(2013, 2025), LOSSES), [label, 8000]])
    assert_array_equal(answered(content, "leave them out"), LOSSES)


def test_subtotals_that_head_their_claims(text):
    groups = [
        [[year, total], *rows(CLAIMS, LOSSES)[4 * k : 4 * k + 4]]
        for k, (year, total) in enumerate(SUMS.items())
    ]
    content = text([["An", "Despăgubire"], *(row for group in groups for row in group)])
    assert_array_equal(read_losses(content), LOSSES)


def test_parameters_above_headings_in_an_unknown_language(text):
    above = [["Seuil", 500], ["Priorité", 50_000], ["Dossier", "Charge"]]
    assert_array_equal(read_losses(text([*above, *rows(CLAIMS, LOSSES)])), LOSSES)


def test_a_word_for_losses_does_not_make_claim_numbers_or_ratios_into_amounts(text):
    numbers = [60347, 71286, 58944, 26766, 24982, 23161, 53091, 11015, 24509, 15038, 90334, 37709]
    with pytest.raises(Question, match="column='Wypłata'"):
        read_losses(text([["Szkoda", "Wypłata"], *rows(numbers, map(round, LOSSES))]))
    ratios = [round(loss / 300, 1) for loss in LOSSES]
    with pytest.raises(Question, match="column='손해액'"):
        read_losses(text([["손해액", "Loss %"], *rows(LOSSES, ratios)]))


@pytest.mark.parametrize("heading", ["Year", "Év"])
def test_years_beside_whole_amounts_headed_by_their_currency(heading):
    found = read_losses(f"{heading},EUR\n2020,1500\n2021,320\n2021,77".encode())
    assert (found.values.tolist(), found.years.tolist()) == ([1500, 320, 77], [2020, 2021, 2021])


def test_earlier_years_at_the_foot_of_a_triangle_that_runs_upwards(text):
    header, *origins = grid(PAID)
    earlier = ["до 2019", *(4 * amount for amount in PAID[0])]
    found = read_triangle(text([header, *origins[::-1], earlier]))
    assert [row[~np.isnan(row)].tolist() for row in found] == PAID


def test_percentages_beside_each_period_and_the_first_year_of_an_era(text):
    header = ["Anno", *(name for age in range(6) for name in (f"Sviluppo {age}", "% premi"))]
    origins = ["令和元年", *(f"令和{year}年" for year in range(2, 7))]
    shares = [[x for amount in row for x in (amount, round(amount / 45, 1))] for row in PAID]
    for content in (
        [header, *([2019 + i, *row] for i, row in enumerate(shares))],
        [["年度", *range(6)], *([name, *row] for name, row in zip(origins, PAID, strict=True))],
    ):
        assert [row[~np.isnan(row)].tolist() for row in read_triangle(text(content))] == PAID


@pytest.mark.parametrize(
    "tail",
    [[0, 0, 0, 0, 0], [830.4, 0, 0, 830.4], [5000, 5000, 10_000, 20_000], [7.5, -7.5, 9.31, 9.31]],
)
def test_nil_round_and_reversed_claims_are_no_totals(text, tail):
    losses = [*LOSSES, *tail]
    content = text([["Status", "Amount"], *rows(["Closed"] * len(losses), losses)])
    assert_array_equal(read_losses(content), losses)


def test_a_sum_of_round_losses_is_known_by_the_mean_under_it(text):
    losses = [16_000, 24_000, 14_000, 81_000, 493_000, 36_000]
    content = text([["Loss"], *rows([*losses, sum(losses), round(np.mean(losses), 2)])])
    assert_array_equal(answered(content, "leave them out"), losses)


def test_one_accident_year_beside_later_dates(text):
    found = read_losses(text([["Yıl", "İhbar", "Tutar"], *rows([2020] * 12, DAYS, LOSSES)]))
    assert "year_column='Yıl'" in found.checks[0]
