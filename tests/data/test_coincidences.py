"""Sums, words and shapes that fit a rule by chance, and doubts that deserve a check."""
# ruff: noqa: E501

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

LOSSES = [7215.4, 880.15, 3390.6, 41260.9, 1975.35, 12480.2]
YEARS = [2020, 2020, 2021, 2022, 2022, 2023]
CLAIMS = [f"F-{310 + 7 * k}" for k in range(6)]
DAYS = [f"{year}-0{k + 2}-11" for k, year in enumerate(YEARS)]
CLOSED = [f"{year + 1}-03-20" for year in YEARS]
PAID = [[410, 760, 905, 950], [455, 820, 990], [430, 805], [490]]
SQUARE = np.array([row + [np.nan] * (4 - len(row)) for row in PAID])


def table(**columns):
    return [list(columns), *zip(*columns.values(), strict=True)]


def test_round_or_small_losses_are_never_dropped_as_sums(rng, text):
    for _ in range(150):
        size = rng.integers(6, 16)
        amounts = (np.ceil(rng.lognormal(1, 0.9, size)) * rng.choice([1, 1000])).astype(int)
        amounts = np.sort(amounts) if rng.random() < 0.5 else amounts
        covers = [
            "Fire",
            *rng.choice(["All risks", "Total loss"], size - 5),
            *["All risks"] * 3,
            "Fire",
        ]
        rows = table(Cover=covers, Loss=amounts)
        try:
            assert_array_equal(read_losses(text(rows)), amounts, str(rows))
        except Question as question:
            assert question.argument in ("cells", "totals")


def test_an_open_claim_is_no_total_whatever_its_words(text):
    closed = [CLOSED[0], "", CLOSED[2], "", *CLOSED[4:]]
    rows = table(Name=["Max", "Max", "Eva", "Jan", "Jan", "Eva"], Closed=closed, Loss=LOSSES)
    assert_array_equal(read_losses(text(rows)), LOSSES)
    rows = table(Claim=CLAIMS, Kind=["Part", "Total", *["Part"] * 4], Closed=closed, Loss=LOSSES)
    assert_array_equal(read_losses(text(rows)), LOSSES)


@pytest.mark.parametrize("label", ["Total", "Total:", "Summe:", ""])
def test_totals_true_leaves_out_one_row(label, text):
    rows = [*table(Claim=CLAIMS, Loss=LOSSES), [label, round(sum(LOSSES), 2)]]
    losses = read_losses(text(rows), totals=True)
    assert (losses.values.tolist(), losses.checks) == (LOSSES, ())


def test_a_total_that_is_not_the_sum_gets_a_check(text):
    losses = read_losses(text([*table(Claim=CLAIMS, Loss=LOSSES), ["Total", 91_000]]))
    assert losses.checks == ("Row 8 was left out as a total, but the losses add up to 67,202.6.",)


def test_a_parameter_above_a_list_without_headings(text):
    content = text([["Threshold", 500], [], *zip(CLAIMS, LOSSES, strict=True)])
    with pytest.raises(Question, match="cells='A3:B8'"):
        read_losses(content)
    assert_array_equal(read_losses(content, cells="A3:B8"), LOSSES)


@pytest.mark.parametrize(
    ("top", "form", "bottom"),
    [
        ("Year,Loss\n,in EUR", "{year},{loss}", ""),
        ("Fire\n\nLoss,AY", "{loss},{year}", "6 rows selected"),
        ("Fire\n\nLoss,AY", "€ {loss},{year}", ""),
    ],
)
def test_a_comma_between_whole_numbers_is_no_decimal_mark(top, form, bottom):
    whole = [int(loss) for loss in LOSSES]
    lines = [form.format(year=y, loss=x) for y, x in zip(YEARS, whole, strict=True)]
    losses = read_losses("\n".join([top, *lines, bottom]).encode())
    assert (losses.values.tolist(), losses.years.tolist()) == (whole, YEARS)


@pytest.mark.parametrize(
    "columns",
    [
        {"Date of fire": DAYS, "Inspection date": CLOSED, "Loss": LOSSES},
        {"Bekövetkezett": DAYS, "Lezárva": [*CLOSED[:-1], ""], "Összeg": LOSSES},
        {"Payment date": DAYS, "Settlement": LOSSES},
        {"#": [50_112, 50_007, 50_961, 50_340, 50_218, 50_655], "Year": YEARS, "Damage": LOSSES},
        {"AY": YEARS, "Month": [2, 2, 5, 7, 9, 11], "Loss": LOSSES},
        {"Year": YEARS, "Paid to date": LOSSES, "Recovery": [0, 88.5, 0, 0, 197.5, 0]},
    ],
)
def test_neighbours_that_leave_one_reading(columns, text):
    losses = read_losses(text(table(**columns)))
    assert (losses.values.tolist(), losses.years.tolist()) == (LOSSES, YEARS)


def test_rival_dates_get_a_check_without_headings_and_a_question_under_unknown_ones(text):
    rows = table(Kezdet=DAYS, Esemény=CLOSED, Összeg=LOSSES)
    losses = read_losses(text(rows[1:]))
    assert losses.years.tolist() == YEARS
    assert "year_column='B'" in losses.checks[0]
    with pytest.raises(Question, match="year_column='Esemény'"):
        read_losses(text(rows))


def test_shuffled_row_numbers_are_not_the_amounts(rng, text):
    cells = [(2021 + i, j, x) for i, row in enumerate(PAID) for j, x in enumerate(row)]
    rows = [["", "Origin", "Lag", "Claim count"], *([k, *cells[k]] for k in rng.permutation(10))]
    assert_array_equal(read_triangle(text(rows)), SQUARE)


def test_zeros_for_the_future_beside_factors_and_under_half_years(text):
    padded = ([2021 + i, *row] for i, row in enumerate(np.nan_to_num(SQUARE)))
    rows = [["AY", 0, 1, 2, 3], *padded, [], ["Age-to-age", "1.842", "1.199", "1.050"]]
    assert_array_equal(read_triangle(text(rows)), SQUARE)
    rows = [["AY", 6, 12, 18, 24, 30, 36], [2022, 31, 52, 64, 70, 73, 74], [2023, 35, 58, 69, 77, 0, 0], [2024, 33, 61, 0, 0, 0, 0]]  # fmt: skip
    assert (~np.isnan(read_triangle(text(rows)).values)).sum(axis=1).tolist() == [6, 4, 2]


@pytest.mark.parametrize("heading", ["n", "Futamidő"])
def test_maturities_and_rates_do_not_change_places(heading, text):
    maturities, rates = [0.5, 1, 1.5, 2, 2.5], [0.0208, 0.0216, 0.0223, 0.0229, 0.0236]
    percent = [f"{100 * rate:.3f}" for rate in rates]
    curve = read_yield_curve(text(table(Base=percent, **{heading: maturities})), unit="percent")
    assert_allclose([curve.maturities, curve.rates], [maturities, rates])


def test_the_other_columns_of_a_life_table_are_not_its_rates():
    content = "x,Dying (‰),lx,ex\n98,310.512,1000,0.91\n99,334.208,689,0.92\n100,359.944,459,0.92"
    assert_allclose(read_mortality_table(content.encode()).rates, [0.310512, 0.334208, 0.359944])


def test_a_select_and_an_ultimate_table_in_one_file():
    content = (
        b"Table # ,1\nScaling Factor:,0\n\nRow\\Column,1,2\n40,0.0006,0.0008\n41,0.0007,0.0009\n\n"
        b"Table # ,2\nScaling Factor:,0\n\nRow\\Column,1\n42,0.0012\n43,0.0013"
    )
    with pytest.raises(Question, match="cells='A5:C6' or cells='A12:B13'"):
        read_mortality_table(content)
    assert read_mortality_table(content, cells="A12:B13").rates.tolist() == [0.0012, 0.0013]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("code,age,value\nDEATHRATE,Y70,0.021\nDEATHRATE,Y71,0.023", "central death rates"),
        ("Age,qx\n0,0.004\n1-4,0.001\n5-9,0.0005\n10-14,0.0006\n15-19,0.002\n20-24,0.003\n25-29,0.003", "groups such as 5-9"),
    ],
)  # fmt: skip
def test_tables_of_something_else(content, message):
    with pytest.raises(Question, match=message):
        read_mortality_table(content.encode())


@pytest.mark.parametrize(
    ("read", "rows", "check"),
    [
        (read_yield_curve, [["Term", "Swap rate"], [1, 0.021], [2, 0.023]], "par rates"),
        (read_yield_curve, [["Hónap", "r"], *([k, 0.02 + k / 9999] for k in range(1, 25))], "taken as years"),
        (read_mortality_table, [["Content Type:", "Projection Scale"], [], ["Age", "r"], [60, 0.015], [61, 0.015]], "improvements"),
        (read_losses, [["Loss up to", "Number of claims"], [1000, 412], [5000, 238], [20_000, 61]], "one loss"),
        (read_triangle, [[2021 + i, 1400 + 9 * i * i, *row] for i, row in enumerate(PAID)], "premiums"),
        (read_triangle, [[i, j, 90.5 + (7 * i + 3 * j) % 5] for i in range(4) for j in range(4 - i)], "names the origin"),
    ],
)  # fmt: skip
def test_what_only_a_heading_could_settle_gets_a_check(read, rows, check, text):
    assert check in " ".join(read(text(rows)).checks)


@pytest.mark.parametrize("label", ["{} Summa", "합계"])
def test_subtotals_in_any_language_with_a_group_of_one(label, text):
    rows = [["År", "Nr", "Belopp"]]
    for year in sorted(set(YEARS)):
        group = [row for row in zip(YEARS, CLAIMS, LOSSES, strict=True) if row[0] == year]
        rows += [*group, [label.format(year), "", round(sum(row[2] for row in group), 2)]]
    losses = read_losses(text(rows))
    assert (losses.values.tolist(), losses.years.tolist()) == (LOSSES, YEARS)


def test_a_first_estimate_that_eases_down_stays_in_the_triangle(text):
    estimates = [[2210, 2080, 2105, 2090], [2340, 2260, 2275], [2150, 2120], [2420]]
    names = ["Vid årets slut", "1 år senare", "2 år senare", "3 år senare"]
    rows = ([name, *(row[j] for row in estimates[: 4 - j])] for j, name in enumerate(names))
    found = read_triangle(text([["Skadeår", *range(2021, 2025)], *rows]))
    assert [row[~np.isnan(row)].tolist() for row in found] == estimates


def test_amounts_like_factors_are_not_given_up_for_the_closing_rows(text):
    rows = [["AY", *range(2021, 2025)], ["At end of year", "1,638", "1,568", "1,549", "1,793"], ["One year later", "1,572", "1,457", "1,390"], ["Two years later", "1,579", "1,466"], ["Three years later", "1,517"], ["Ultimate", "1,517", "1,466", "1,390", "1,793"], ["Paid", "-1,486", "-1,309", "-1,134", "-952"], ["Reserve", 31, 157, 256, 841]]  # fmt: skip
    with pytest.raises(Question, match="cells='B2:E5'"):
        read_triangle(text(rows))


def test_a_second_column_of_periods_is_not_the_amounts(text):
    cells = [[2021 + i, 2021 + i + j, 12 * j + 12, x // 10] for i, row in enumerate(PAID) for j, x in enumerate(row)]  # fmt: skip
    rows = [["Origin year", "Valuation year", "Development (months)", "Number of claims"], *cells]
    assert_array_equal(read_triangle(text(rows)), SQUARE // 10)


def test_death_rates_per_100000_have_thousands(text):
    rows = [["Age", "q (per 100,000)"], [61, "915"], [62, "1,008"], [63, "1,110"]]
    assert_allclose(read_mortality_table(text(rows)).rates, [0.00915, 0.01008, 0.0111])


def test_tenors_in_an_unknown_language_do_not_make_rates_the_maturities(text):
    rows = [["Vade", "EUR", "USD"], ["6 ay", 0.0211, 0.0304], ["1 yıl", 0.0223, 0.0312], ["5 yıl", 0.0268, 0.0341]]  # fmt: skip
    with pytest.raises(Question, match="row 2, column A: '6 ay' is not among the maturities"):
        read_yield_curve(text(rows), "USD")


def test_row_numbers_are_no_ages_after_rows_were_chosen(text):
    records = [(sex, 70 + k, 0.02 + k / 500) for sex in "MF" for k in range(4)]
    rows = [["", "S", "연령", "q(x)"], *([n, *row] for n, row in enumerate(records, 1))]
    assert read_mortality_table(text(rows), where={"S": "F"}).ages.tolist() == [70, 71, 72, 73]


def test_a_table_that_goes_on_beside_itself_gets_a_check(text):
    rows = [["Age", "qx", "Age", "qx"], *([k, 0.001, k + 4, 0.002] for k in range(40, 44))]
    assert "go on in column 'Age' (C)" in read_mortality_table(text(rows), "B").checks[0]


def test_a_year_beside_its_date_is_no_rival(text):
    reported = [day.replace("-11", "-25") for day in DAYS[:-1]] + ["2024-01-09"]
    rows = table(Дата=DAYS, Год=YEARS, Заявлено=reported, Размер=LOSSES)
    assert read_losses(text(rows)).years.tolist() == YEARS


def test_words_at_both_ends_of_periods_that_run_right_to_left(text):
    rows = [["AY", "later", "36 m", "24 m", "first year"], *([2021 + i, *["" if np.isnan(x) else x for x in row[::-1]]] for i, row in enumerate(SQUARE))]  # fmt: skip
    assert_array_equal(read_triangle(text(rows)), SQUARE)


def test_counts_near_2000_are_no_headings(text):
    counts = [[2013, 2015, 2016, 2016], [2021, 2022, 2024], [1998, 2001], [2007]]
    found = read_triangle(text([["", 0, 1, 2, 3], *([2021 + i, *c] for i, c in enumerate(counts))]))
    assert [row[~np.isnan(row)].tolist() for row in found] == counts


def test_small_losses_are_not_given_up_for_policy_numbers(text):
    policies = [5_924_311, 9_083_359, 909_121, 8_469_281, 1_194_974, 7_242_648]
    with pytest.raises(Question, match="column='Custo'"):
        read_losses(text(table(Apólice=policies, Custo=[2, 11, 7, 11, 30, 3])))


def test_a_subtotal_that_names_its_year_among_dates_and_a_mean_without_a_number(text):
    rows = table(Datum=DAYS, Opis=["Požar"] * 6, Iznos=LOSSES)
    rows[3:3] = [["Međuzbroj 2020", "", round(sum(LOSSES[:2]), 2)]]
    assert_array_equal(read_losses(text(rows)), LOSSES)
    rows = table(Nro=range(701, 708), Korvaus=[1327, 1899, 660, 4215, 980, 2750, 310])
    with pytest.raises(Question, match="cells='A1:B8'"):
        read_losses(text([*rows, ["Keskiarvo", 1734]]))


def test_a_later_date_is_not_preferred_because_a_total_lacks_both(text):
    rows = [*table(İhbar=CLOSED, Kaza=DAYS, Tutar=LOSSES), ["", "", round(sum(LOSSES), 2)]]
    with pytest.raises(Question, match="year_column='Kaza'"):
        read_losses(text(rows))


def test_a_subtotal_near_2000_is_no_year(text):
    rows = [["Art", "Jahr", "Betrag"], ["Brand", 2021, 700], ["Sturm", 2021, 850], ["Summe 2021", "", 1550], ["Brand", 2022, 2011], ["Summe 2022", "", 2011], ["Hagel", 2023, 340]]  # fmt: skip
    assert read_losses(text(rows)).values.tolist() == [700, 850, 2011, 340]


def test_row_numbers_are_no_maturities_beside_tenors_in_an_unknown_language(text):
    rows = [["", "Vade", "Faiz"], [1, "3 ay", 0.021], [2, "6 ay", 0.022], [3, "1 yıl", 0.024], [4, "5 yıl", 0.027]]  # fmt: skip
    with pytest.raises(Question, match="'3 ay' is not among the maturities"):
        read_yield_curve(text(rows))


def test_a_later_date_does_not_stand_in_for_a_year_atop_its_group(text):
    reported = ["2020-03-07", "2021-01-04", "2021-05-16", "2022-02-14", "2023-02-22", "2023-12-18"]
    rows = table(Yıl=[2020, "", 2021, 2022, "", 2023], Tutar=LOSSES, İhbar=reported)
    with pytest.raises(Question, match="year_column='Yıl'"):
        read_losses(text(rows))


def test_a_postcode_that_repeats_is_no_claim_number(text):
    rows = table(Year=YEARS, ZIP=[89861, 89861, 15544, 53962, 36903, 88033], Loss=LOSSES)
    assert_array_equal(read_losses(text(rows)), LOSSES)


def test_one_year_throughout_is_no_rival_of_the_losses(text):
    losses = [75587, 44609, 41284, 40964, 33885, 30277, 19123]
    assert_array_equal(read_losses(text(table(skadeår=[2013] * 7, skadebelopp=losses))), losses)


@pytest.mark.parametrize("claims", [range(20180001, 20180009), [f"S-{n}" for n in range(11, 19)]])
def test_small_losses_under_their_total_in_an_unknown_language(text, claims):
    losses = [32, 26, 28, 20, 13, 5, 35, 21]
    rows = table(Numero=["Yhteensä", *claims], Korvaus=[sum(losses), *losses])
    assert_array_equal(read_losses(text(rows), "Korvaus"), losses)


def test_subtotals_that_name_their_year_in_a_list_of_two_columns(text):
    rows = table(Päivä=DAYS[:5], Korvaus=LOSSES[:5])
    for place, year, group in (6, 2022, LOSSES[3:5]), (4, 2021, LOSSES[2:3]), (3, 2020, LOSSES[:2]):
        rows.insert(place, [f"Välisumma {year}", round(sum(group), 2)])
    assert_array_equal(read_losses(text(rows)), LOSSES[:5])


def test_a_remark_is_not_the_total_that_the_user_announced():
    content = b"Incurred\n54548.2\n151203.6\n205751.8\nAll amounts in EUR"
    assert read_losses(content, totals=True).values.tolist() == [54548.2, 151203.6]


@pytest.mark.parametrize("label", ["FY{0}", "20{0}-20{1}"])
def test_an_origin_whose_counts_rise_by_one_is_no_row_of_headings(text, label):
    counts = [[2, 3, 4, 5], [3, 4, 6], [2, 4], [2]]
    rows = [[label.format(14 + i, 15 + i), *row] for i, row in enumerate(counts)]
    found = read_triangle(text([["Ano", "a", "b", "c", "d"], *rows]))
    assert [row[~np.isnan(row)].tolist() for row in found] == counts


def test_small_amounts_in_a_list_are_not_its_development(text):
    counts = [[2, 3, 4, 5, 6], [1, 3, 4, 5], [3, 4, 5], [2, 4], [3]]
    cells = [[n, 2019 + i, age] for i, row in enumerate(counts) for age, n in enumerate(row)]
    found = read_triangle(text([["Štete", "Godina", "Razvoj"], *cells]))
    assert [row[~np.isnan(row)].tolist() for row in found] == counts


def test_a_triangle_that_is_mostly_holes_gets_a_check(text):
    rows = [[2020 + i, *(cell for paid in row for cell in ("", paid))] for i, row in enumerate(PAID)]  # fmt: skip
    assert "are empty" in " ".join(read_triangle(text([["Year", *range(8)], *rows])).checks)


@pytest.mark.filterwarnings("error")
def test_a_column_of_formulas_beside_codes_is_refused_without_a_warning(text):
    rows = table(Kód=[12, 31, 12, 45, 31, 12], Újma=[f"=C{n}*2" for n in range(6)])
    with pytest.raises(Question, match="never calculated"):
        read_losses(text(rows))


def test_a_currency_before_a_comma_is_a_cell_of_its_own():
    assert read_losses(b"Currency,Importe\nEUR,14\nEUR,8\nEUR,40").values.tolist() == [14, 8, 40]


def test_a_column_of_halves_is_no_mortality(text):
    rows = [[90 + k, rate, 0.5] for k, rate in enumerate([106.1, 116.1, 127.1, 139.2])]
    assert read_mortality_table(text(rows), unit="permille").rates[0] == 0.1061


def test_rows_named_like_development_periods(text):
    content = text([["Dev 1", 572, 422, 441], ["Dev 2", 678, 516], ["Dev 3", 695]])
    with pytest.raises(Question, match="origins='across'"):
        read_triangle(content)
    assert read_triangle(content, origins="across")[0].tolist() == [572, 678, 695]


def test_small_payments_are_no_two_digit_origins(text):
    paid = [[13, 15, 16, 16], [14, 15, 16], [13, 14], [15]]
    cells = [[i + 1, j, x] for i, row in enumerate(paid) for j, x in enumerate(row)]
    found = read_triangle(text([["Period", "Lag", "Paid"], *cells]))
    assert [row[~np.isnan(row)].tolist() for row in found] == paid
