"""Small files as offices in several countries lay them out, each with its known right values."""

import io
from datetime import date

import numpy as np
import openpyxl
import pytest

from solvlib import DomainError, data

PAID = [
    [2310, 4105, 4870, 5215, 5302],
    [2544, 4630, 5391, 5820],
    [2102, 3988, 4712],
    [2875, 5240],
    [3060],
]
STEPS = [np.diff(row, prepend=0).tolist() for row in PAID]
TRIANGLE = [row + [np.nan] * (5 - len(row)) for row in PAID]
YEARS = [2020, 2021, 2022, 2023, 2024]
CELLS = [(i, j) for i in range(5) for j in range(5 - i)]
LOSSES = [1840.5, 27300, 655.25, 9120, 143000.75, 3310, 780.4, 12650]
DAYS = [date(2020 + k // 2, 2 + k, 13 + k) for k in range(8)]
LOSS_YEARS = [day.year for day in DAYS]
CLAIMS = list(zip(range(8), DAYS, LOSSES, strict=True))
RATES = [0.0271, 0.0255, 0.0249, 0.0252, 0.0258, 0.0263]
TERMS = [1, 2, 3, 5, 10, 20]
CURVE = list(zip(TERMS, RATES, strict=True))
DEATHS = [0.00712, 0.00779, 0.00851, 0.00934, 0.01022, 0.01127]
LIFE = list(zip(range(60, 66), DEATHS, strict=True))
FRENCH = ["févr.", "mars", "avr.", "mai", "juin", "juil.", "août", "sept."]
FILES = {}


def csv(rows, separator=",", encoding="utf-8"):
    def text(cell):
        if isinstance(cell, float) and separator == ";":
            return str(cell).replace(".", ",")
        return "" if cell is None else str(cell)

    return "".join(separator.join(map(text, row)) + "\r\n" for row in rows).encode(encoding)


def xlsx(rows=None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, lines in (sheets or {"Tabelle1": rows}).items():
        sheet = book.create_sheet(name)
        for line in lines:
            sheet.append(line)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def padded(row, width=5, filler=None):
    return [*row, *[filler] * (width - len(row))]


def grid(labels=YEARS, amounts=PAID, filler=None):
    return [
        [label, *padded(row, filler=filler)] for label, row in zip(labels, amounts, strict=True)
    ]


def column(j, amounts=PAID):
    return [row[j] for row in amounts if len(row) > j]


def add(reader, right):
    def register(name, content, *, ask=False, right=right, **arguments):
        FILES[name] = (reader, content, arguments, right, ask)

    return register


triangle = add("read_triangle", TRIANGLE)
losses = add("read_losses", (LOSSES, LOSS_YEARS))
curve = add("read_yield_curve", (TERMS, RATES))
life = add("read_mortality_table", (60, DEATHS))
LAGS, MONTHS = [0, 1, 2, 3, 4], [12, 24, 36, 48, 60]

triangle("plain", csv([["origin", 1, 2, 3, 4, 5], *grid()]))
triangle("bare", csv(PAID))
triangle("pandas", csv([[None, *MONTHS], *grid(amounts=[list(map(float, r)) for r in PAID])]))
triangle("r_export", csv([['""', *(f'"dev{j}"' for j in range(1, 6))], *grid(filler="NA")]))
triangle("swedish", csv([["Skadeår", *(f"År {j}" for j in LAGS)], *grid()], ";", "cp1252"))
triangle("newest_first", csv([["AY", *MONTHS], *grid()[::-1]]))
triangle("fiscal", csv([["Year", *MONTHS], *grid([f"{y}-{y - 1999}" for y in YEARS])]))
triangle("millennium", csv([["UWY", *LAGS], *grid(["98", "99", "00", "01", "02"])]))
triangle("french_t", csv([["Exercice", "T", "T+1", "T+2", "T+3", "T+4"], *grid()], ";"))
triangle(
    "finnish_words",
    xlsx([["Vuosi", "Sama vuosi", "Toinen", "Kolmas", "Neljäs", "Viides"], *grid()]),
)
triangle(
    "hungarian_premium_first",
    xlsx(
        [["Kárév", "Díj", *LAGS]]
        + [[y, 7000 + 310 * (y % 7), *row] for y, row in zip(YEARS, PAID, strict=True)]
    ),
)
triangle(
    "results_to_the_right",
    xlsx(
        [["Motor, EUR 000"], [], ["AY", *MONTHS, "Latest", "Ultimate", "IBNR"]]
        + [
            [y, *padded(row), row[-1], row[-1] + 410 * i**2, 410 * i**2]
            for i, (y, row) in enumerate(zip(YEARS, PAID, strict=True))
        ]
    ),
)
triangle(
    "portuguese_sums",
    csv([["Ano", *LAGS], *grid(), ["Soma", *(sum(column(j)) for j in LAGS)]], ";"),
)
triangle(
    "calendar_years",
    xlsx([["Anno", *YEARS], *([2020 + i, *[None] * i, *row] for i, row in enumerate(PAID))]),
)
triangle(
    "calendar_dates",
    xlsx(
        [["Jaar", *(date(y, 12, 31) for y in YEARS)]]
        + [[2020 + i, *["-"] * i, *row] for i, row in enumerate(PAID)]
    ),
)
LATER = ["At end of year", *(f"{n} years later" for n in ("One", "Two", "Three", "Four"))]
triangle(
    "annual_report",
    xlsx(
        [["Note 24: claims development"], ["£m", *YEARS, "Total"], ["Estimate of claims:"]]
        + [[LATER[j], *column(j)] for j in LAGS]
        + [["Current estimate", *(r[-1] for r in PAID), sum(r[-1] for r in PAID)]]
        + [["Cumulative payments", -5100, -5300, -3900, -3500, -1100, -18900]]
        + [["Liability", 202, 520, 812, 1740, 1960, 5234]]
    ),
)
triangle(
    "german_annual_report",
    csv(
        [["Mio. €", *YEARS]]
        + [[f"{j} Jahre später" if j else "Im Anfalljahr", *padded(column(j))] for j in LAGS],
        ";",
    ),
)
triangle(
    "annual_report_with_prior",
    xlsx(
        [["Accident year", "2019 and prior", *YEARS]]
        + [[LATER[j], None, *column(j)] for j in LAGS]
        + [["Outstanding", 310, 202, 520, 812, 1740, 1960]]
    ),
)
triangle(
    "template_with_year_and_sum",
    xlsx(
        [["S.19.01.21"], ["Gross Claims Paid (non-cumulative)"]]
        + [["Year", None, 0, 1, 2, 3, 4, "5 & +", None, None, "In Current year", "Sum of years"]]
        + [[None, None, *(f"C00{j}0" for j in range(1, 7)), None, None, "C0170", "C0180"]]
        + [["Prior", "R0100", *[None] * 5, 95, None, "R0100", 95, 95]]
        + [
            [f"N-{4 - i}" if i < 4 else "N", f"R02{i + 1}0", *padded(row, 7)]
            + [f"R02{i + 1}0", row[-1], sum(row)]
            for i, row in enumerate(STEPS)
        ]
        + [[*[None] * 8, "Total", "R0260", 95 + sum(r[-1] for r in STEPS), 24229]]
    ),
)
triangle("increments", csv([["Rok", *LAGS], *grid(amounts=STEPS)], ";"), incremental=True)
triangle("zeros_below", csv([["AY", *LAGS], *grid(filler=0)]))
triangle(
    "factors_between",
    xlsx(
        [["AY", *MONTHS], *grid(), ["LDF", 1.83, 1.18, 1.08, 1.02], ["CDF", 2.36, 1.29, 1.1, 1.02]]
    ),
)
triangle(
    "prior_in_danish",
    csv([["År", *LAGS], ["Tidligere", 30500, 54100, 63900, 68200, 69900], *grid()]),
)
triangle(
    "prior_with_year",
    csv([["År", *LAGS], ["≤2019", 30500, 54100, 63900, 68200, 69900], *grid()]),
)
triangle(
    "greek_offset",
    xlsx([[], [None, "Έκδοση", 3], [], [None, "Έτος", *LAGS], *([None, *r] for r in grid())]),
)
triangle(
    "stacked",
    xlsx([["Paid", *LAGS], *grid(), [], ["Count", *LAGS], *grid(amounts=STEPS)]),
    ask=True,
)
triangle(
    "long", csv([["origin", "dev", "value"], *([2020 + i, j + 1, PAID[i][j]] for i, j in CELLS)])
)
triangle(
    "long_turkish",
    csv(
        [["Tutar", "Değerleme", "Kaza yılı"]]
        + [[PAID[i][j], f"31.12.{2020 + i + j}", 2020 + i] for i, j in CELLS],
        ";",
    ),
)
triangle(
    "long_with_index",
    csv(
        [[None, "AY", "CY", "lag", "paid"]]
        + [[k, 2020 + i, 2020 + i + j, j + 1, PAID[i][j]] for k, (i, j) in enumerate(CELLS)]
    ),
)
QUARTERS = ["2023Q4", "2024Q1", "2024Q2", "2024Q3", "2024Q4"]
ENDS = [
    date(2023, 12, 31),
    date(2024, 3, 31),
    date(2024, 6, 30),
    date(2024, 9, 30),
    date(2024, 12, 31),
]
triangle(
    "long_quarters",
    xlsx(
        [["Origin", "As at", "Paid"], *([QUARTERS[i], ENDS[i + j], PAID[i][j]] for i, j in CELLS)]
    ),
)
triangle(
    "wide_quarters",
    csv([["Trim", 3, 6, 9, 12, 15], *grid([f"T{q[-1]} {q[:4]}" for q in QUARTERS])]),
)
TWO_LINES = csv(
    [["Ramo", "Año", "Desarrollo", "Pagos"]]
    + [[n, 2020 + i, j, k * PAID[i][j]] for n, k in (("Hogar", 2), ("Autos", 1)) for i, j in CELLS],
    ";",
)
triangle("two_lines_chosen", TWO_LINES, where={"Ramo": "Autos"})
triangle("two_lines", TWO_LINES, ask=True, right=None)
PAYMENTS = [
    [f"S-{i}{k}7", date(2020 + i, 2 + k, 14), date(2020 + i + j, 7 + k, 20), amount]
    for i, j in CELLS
    for k, amount in enumerate((STEPS[i][j] - 40 - i - j, 40 + i + j))
]
triangle("payments", csv([["Claim", "Date of loss", "Payment date", "Payment"], *PAYMENTS]))
triangle(
    "payments_norwegian", xlsx([["Skadenr", "Skadedato", "Utbetalt dato", "Beløp"], *PAYMENTS])
)
triangle(
    "payments_by_year",
    csv(
        [
            ["Claim", "AY", "Payment year", "Amount"],
            *([c, a.year, b.year, x] for c, a, b, x in PAYMENTS),
        ]
    ),
    incremental=True,
)

losses("one_column", csv([["x"], *([x] for x in LOSSES)]), right=(LOSSES, None))
losses("no_header", csv([[x] for x in LOSSES]), right=(LOSSES, None))
losses("year_and_loss", csv([["year", "loss"], *([d.year, x] for _, d, x in CLAIMS)]))
losses("indexed", csv([[None, "Date", "Loss"], *CLAIMS]))
losses(
    "swedish_claims",
    csv(
        [["Skadenummer", "Skadedatum", "Belopp"], *([804211 + 37 * k, d, x] for k, d, x in CLAIMS)],
        ";",
    ),
)
losses(
    "russian",
    csv(
        [["№", "Дата", "Сумма"], *([k + 1, f"{d:%d.%m.%Y}", x] for k, d, x in CLAIMS)],
        ";",
        "cp1251",
    ),
)
losses(
    "japanese",
    xlsx([["事故番号", "事故日", "支払額"], *([f"A{k:05}", d, x] for k, d, x in CLAIMS)]),
)
losses(
    "american",
    csv(
        [
            ["Claim #", "DOL", "State", "Incurred"],
            *([f"WC{k}91", f"{d:%m/%d/%Y}", "TX", f'"${x:,.2f}"'] for k, d, x in CLAIMS),
        ]
    ),
)
losses(
    "swiss",
    csv(
        [
            ["Datum", "PLZ", "Betrag CHF"],
            *(
                [f"{d:%d.%m.%y}", 8001 + 613 * k % 900, f"{x:,.2f}".replace(",", "'")]
                for k, d, x in CLAIMS
            ),
        ],
        ";",
    ),
)
losses(
    "timestamps",
    csv([["id", "occurred_at", "amount"], *([k + 1, f"{d}T08:1{k}:00Z", x] for k, d, x in CLAIMS)]),
)
losses(
    "oracle_dates",
    csv(
        [
            ["CLM_NO", "LOSS_DT", "AMT"],
            *([55010 + k, f"{d:%d-%b-%y}".upper(), x] for k, d, x in CLAIMS),
        ]
    ),
)
losses(
    "compact_dates",
    csv([["SDAT", "URS", "AUFW"], *([f"{d:%Y%m%d}", k % 3 + 1, x] for k, d, x in CLAIMS)], ";"),
)
losses(
    "finnish_total",
    xlsx([["Päivä", "Korvaus"], *([d, x] for _, d, x in CLAIMS), ["Yhteensä", sum(LOSSES)]]),
)
losses(
    "subtotals",
    xlsx(
        [["År", "Erstatning"]]
        + [
            row
            for k in range(0, 8, 2)
            for row in (
                [LOSS_YEARS[k], LOSSES[k]],
                [LOSS_YEARS[k], LOSSES[k + 1]],
                [f"I alt {LOSS_YEARS[k]}", LOSSES[k] + LOSSES[k + 1]],
            )
        ]
    ),
)
losses(
    "total_on_top",
    xlsx([["Date", "Loss"], ["Total", sum(LOSSES)], *([d, x] for _, d, x in CLAIMS)]),
)
losses(
    "mean_below",
    xlsx(
        [
            ["Date", "Loss"],
            *([d, x] for _, d, x in CLAIMS),
            [],
            ["Average", np.mean(LOSSES)],
            ["Count", 8],
        ]
    ),
    ask=True,
)
losses(
    "page_headers",
    csv(
        [
            ["Date", "Loss"],
            *(c[1:] for c in CLAIMS[:4]),
            ["Date", "Loss"],
            *(c[1:] for c in CLAIMS[4:]),
        ]
    ),
)
losses(
    "threshold_above",
    xlsx(
        [
            ["Large losses"],
            ["Threshold", 500],
            ["As at", date(2024, 12, 31)],
            [],
            ["Date", "Loss"],
            *(c[1:] for c in CLAIMS),
        ]
    ),
)
losses(
    "report_date_first",
    csv(
        [
            ["Bejelentés", "Esemény", "Összeg"],
            *([date.fromordinal(d.toordinal() + 60 + 9 * k), d, x] for k, d, x in CLAIMS),
        ]
    ),
)
losses(
    "sum_insured",
    csv([["Date", "Sum insured", "Loss"], *([d, 250000 * (1 + k % 3), x] for k, d, x in CLAIMS)]),
)
losses(
    "paid_and_reserve",
    csv(
        [
            ["Date", "Paid", "Reserve", "Incurred"],
            *([d, x - 100 * k, 100 * k, x] for k, d, x in CLAIMS),
        ]
    ),
    ask=True,
)
losses(
    "loss_ratio_beside",
    csv([["Date", "Loss ratio", "Kárösszeg"], *([d, 0.61 + k / 64, x] for k, d, x in CLAIMS)]),
    ask=True,
)
losses(
    "claim_count_beside",
    csv([["Year", "Claims", "Belopp"], *([2016 + k, 41 + 17 * k % 90, x] for k, d, x in CLAIMS)]),
    ask=True,
    right=(LOSSES, list(range(2016, 2024))),
)
WHOLE = [184000, 273000, 655250, 912000, 143000, 331000, 780400, 126500]
losses(
    "amounts_of_one_length",
    csv([["Dato", "Kode", "Beløb"], *([d, 1 + k % 4, WHOLE[k]] for k, d, _ in CLAIMS)]),
    right=(WHOLE, LOSS_YEARS),
)
losses(
    "years_across",
    xlsx([["Year", *range(2016, 2024)], ["Loss", *LOSSES]]),
    ask=True,
    right=(LOSSES, list(range(2016, 2024))),
)
losses(
    "currencies",
    csv([["Dato", "Valuta", "Beløp"], *([d, "NOK" if k % 3 else "SEK", x] for k, d, x in CLAIMS)]),
    ask=True,
    right=None,
)
losses(
    "side_by_side",
    xlsx(
        [
            ["Date", "Loss", None, "Date", "Loss"],
            *([*CLAIMS[k][1:], None, *CLAIMS[k + 4][1:]] for k in range(4)),
        ]
    ),
    ask=True,
)
losses("month_only", csv([["Month", "Loss"], *([f"{d:%Y-%m}", x] for _, d, x in CLAIMS)]))
losses(
    "year_and_month",
    csv([["Year", "Month", "Day", "Loss"], *([d.year, d.month, d.day, x] for _, d, x in CLAIMS)]),
)
losses(
    "french_months",
    csv(
        [
            ["Survenance", "Montant"],
            *(
                [
                    f"{d.day} {FRENCH[k]} {d.year}",
                    x,
                ]
                for k, d, x in CLAIMS
            ),
        ],
        ";",
    ),
)

for form in (
    "%d %b %Y",
    "%d %B %Y",
    "%B %d %Y",
    "%d%b%Y:00:00:00",
    "%d%b%y",
    "%Y年%m月%d日",
    "%d.%m.%Y.",
    "%d/%m/%Y %H:%M",
    "%d-%m-%Y",
    "%Y/%m/%d",
):
    losses(f"dates_{form}", csv([["When", "Loss"], *([d.strftime(form), x] for _, d, x in CLAIMS)]))
losses(
    "day_without_year",
    csv([["Day", "Loss"], *([d.day, x] for _, d, x in CLAIMS)]),
    right=(LOSSES, None),
)
losses(
    "hour_beside", csv([["Date", "Time", "Loss"], *([d, 7 + 5 * k % 13, x] for k, d, x in CLAIMS)])
)
losses(
    "delay_beside",
    csv([["Year", "Development year", "Loss"], *([d.year, k % 3, x] for k, d, x in CLAIMS)]),
)
losses(
    "policy_beside",
    csv(
        [
            ["Police", "Survenance", "Coût"],
            *([7100345 + 911 * (k % 3), d, x] for k, d, x in CLAIMS),
        ],
        ";",
    ),
)
losses(
    "built_beside",
    csv(
        [["Byggeår", "Skadeår", "Erstatning"], *([1911 + 13 * k, d.year, x] for k, d, x in CLAIMS)],
        ";",
    ),
)
losses(
    "ranked",
    csv(
        [
            ["Rank", "Event", "Year", "Loss (USD m)"],
            *([k + 1, f"Storm {'ABCDEFGH'[k]}", d.year, x] for k, d, x in CLAIMS),
        ]
    ),
)
losses(
    "serial_days",
    xlsx([["Päivä", "Korvaus"], *([d.toordinal() - 693594, x] for _, d, x in CLAIMS)]),
    right=(LOSSES, None),
)
losses(
    "year_atop_its_group",
    xlsx([["Year", "Loss"], *([None if k % 2 else d.year, x] for k, d, x in CLAIMS)]),
)
losses(
    "running_sum",
    csv([["Date", "Loss", "Cumulative"], *([d, x, sum(LOSSES[: k + 1])] for k, d, x in CLAIMS)]),
)
losses(
    "premium_in_finnish",
    csv(
        [
            ["Vuosi", "Maksutulo", "Korvaukset"],
            *([2016 + k, 50100.5 + 900 * k, x] for k, d, x in CLAIMS),
        ]
    ),
    ask=True,
    right=None,
)
losses(
    "fiscal_years",
    csv([["Year", "Loss"], *([f"{d.year}/{d.year - 1999}", x] for _, d, x in CLAIMS)]),
)
losses(
    "quarters_in_words",
    csv(
        [
            ["Periode", "Schaden"],
            *([f"{(d.month + 2) // 3}. Quartal {d.year}", x] for _, d, x in CLAIMS),
        ],
        ";",
    ),
)
triangle(
    "dates_in_words",
    csv(
        [
            ["AY", *(f"31 Mar {y + 1}" for y in YEARS)],
            *([2020 + i, *[None] * i, *r] for i, r in enumerate(PAID)),
        ]
    ),
)
triangle(
    "year_ends_in_words",
    csv([["Year ending", *MONTHS], *grid([f"30 September {y}" for y in YEARS])]),
)
triangle(
    "half_years",
    csv([["Period", 6, 12, 18, 24, 30], *grid(["2022H2", "2023H1", "2023H2", "2024H1", "2024H2"])]),
)
triangle(
    "month_names",
    csv([["Month", *LAGS], *grid(["Nov-23", "Dec-23", "Jan-24", "Feb-24", "Mar-24"])]),
)
triangle("roman", csv([["Rok", "I", "II", "III", "IV", "V"], *grid()], ";"))
triangle("month_ranges", csv([["AY", "0-12", "13-24", "25-36", "37-48", "49-60"], *grid()]))
triangle("year_on_the_right", csv([[*LAGS, "AY"], *([*r[1:], r[0]] for r in grid())]))
triangle(
    "in_millions",
    csv([["AY", *LAGS], *grid(amounts=[[x / 2000 for x in r] for r in PAID])]),
    right=np.divide(TRIANGLE, 2000),
)
triangle(
    "counts",
    csv([["AY", *LAGS], *grid(amounts=[[x // 400 for x in r] for r in PAID])]),
    right=np.floor_divide(TRIANGLE, 400),
)
triangle(
    "near_years",
    csv([["AY", *LAGS], *grid(amounts=[[1990 + x // 100 for x in r] for r in PAID])]),
    right=1990 + np.floor_divide(TRIANGLE, 100),
)
triangle(
    "trapezium", csv([["AY", 1, 2, 3], *(r[:4] for r in grid())]), right=np.array(TRIANGLE)[:, :3]
)
triangle(
    "ultimate_unknown",
    csv([["År", *LAGS, "Slutlig"], *([*r, 5400 + 77 * i**2] for i, r in enumerate(grid()))]),
)
triangle(
    "long_shuffled",
    csv(
        [
            ["b", "a", "c"],
            *(
                [12 * j + 12, 2020 + i, PAID[i][j]]
                for i, j in sorted(CELLS, key=lambda c: 7 * c[0] % 5 + c[1])
            ),
        ]
    ),
)
triangle(
    "long_with_premium",
    csv(
        [
            ["AY", "Lag", "Díj", "Kár"],
            *([2020 + i, j, 7100 + 93 * i**2, PAID[i][j]] for i, j in CELLS),
        ]
    ),
)
triangle(
    "long_months_as_numbers",
    csv(
        [
            ["ORIG", "VAL", "AMT"],
            *([2020 + i, 202012 + 100 * (i + j), PAID[i][j]] for i, j in CELLS),
        ]
    ),
)
triangle(
    "long_future_empty",
    csv([["AY", "Lag", "Paid"], *([2020 + i, j, padded(PAID[i])[j]] for i in LAGS for j in LAGS)]),
)
life(
    "by_year_columns", csv([["Age", 2021, 2022], *([x, 2 * q, q] for x, q in LIFE)]), column="2022"
)
life("scientific", csv([["x", "q"], *([x, f"{q:.3E}"] for x, q in LIFE)]))
life(
    "eurostat",
    csv(
        [
            ["freq", "sex", "age", "geo", "TIME_PERIOD", "OBS_VALUE"],
            *(["A", "F", f"Y{x}", "AT", 2022, q] for x, q in LIFE),
        ]
    ),
)
curve("basis_points", csv([["Term", "Spot (bp)"], *([t, round(1e4 * r)] for t, r in CURVE)]))
curve("year_labels", csv([["", "Rate"], *([f"Year {t}", r] for t, r in CURVE)]))

triangle("short_years_and_months", csv([["AY", *MONTHS], *grid([20, 21, 22, 23, 24])]))
triangle("counted_origins", csv([["i/j", *LAGS], *grid(LAGS)]))
triangle("lettered_origins", csv([["Origin", *LAGS], *grid("ABCDE")]))
triangle("fifteen_months", csv([["AY", 15, 27, 39, 51, 63], *grid()]))
triangle("valued_in_march", csv([["AY", 3, 15, 27, 39, 51], *grid()]))
triangle("ordinals", csv([["AY", "1st", "2nd", "3rd", "4th", "5th"], *grid()]))
triangle("spreadsheet_names", csv([["X", *(f"X{m}" for m in MONTHS)], *grid()]))
triangle("first_days", xlsx([["Origin", *MONTHS], *grid([date(y, 1, 1) for y in YEARS])]))
triangle(
    "date_ranges",
    csv([["Policy period", *MONTHS], *grid([f"7/1/{y} - 6/30/{y + 1}" for y in YEARS])]),
)
triangle(
    "tabs_and_spaces",
    csv(
        [["Rok", *LAGS], *grid(amounts=[[f"{x:,}".replace(",", "\xa0") for x in r] for r in PAID])],
        "\t",
        "utf-16",
    ),
)
triangle(
    "points_for_thousands",
    csv(
        [
            ["Jahr", *LAGS],
            *grid(amounts=[[f"{x:,}".replace(",", ".") + ",00" for x in r] for r in PAID]),
        ],
        ";",
    ),
)
triangle(
    "negative",
    csv([["AY", *LAGS], *grid(amounts=[[f"({x})" for x in r] for r in PAID])]),
    right=np.negative(TRIANGLE),
)
triangle("line_beside_year", csv([["LoB", "AY", *LAGS], *(["Motor", *r] for r in grid())]))
triangle("code_beside_year", csv([["LoB", "AY", *LAGS], *([410, *r] for r in grid())]))
triangle(
    "spacer_columns",
    xlsx([[c for cell in r for c in (cell, None)] for r in [["AY", *LAGS], *grid()]]),
)
triangle("spacer_rows", xlsx([line for r in [["AY", *LAGS], *grid()] for line in (r, [])]))
triangle(
    "prior_in_finnish",
    csv([["Vuosi", *LAGS], ["2019 ja aiemmin", 2900, 5100, 6000, 6300, 6400], *grid()]),
    ask=True,
)
triangle("next_year_empty", csv([["AY", *LAGS, 5], *grid(), [2025]]))
triangle(
    "two_origins",
    csv([["AY", 1, 2], [2023, 100, 150], [2024, 120]]),
    right=[[100, 150], [120, np.nan]],
)
triangle(
    "calendar_headings_in_words",
    csv(
        [
            ["AY", *(f"Dec-{y - 2000}" for y in YEARS)],
            *([2020 + i, *[None] * i, *r] for i, r in enumerate(PAID)),
        ]
    ),
)
triangle(
    "calendar_newest_first",
    csv([["AY", *YEARS[::-1]], *([2020 + i, *r[::-1]] for i, r in enumerate(PAID))]),
)
triangle("long_without_header", csv([[2020 + i, j, PAID[i][j]] for i, j in CELLS]))
triangle("long_counted", csv([["i", "j", "C"], *([i + 1, j + 1, PAID[i][j]] for i, j in CELLS)]))
triangle(
    "long_dates_in_words",
    csv(
        [
            ["Origin", "Valuation", "Paid"],
            *([f"1 Jan {2020 + i}", f"31 March {2021 + i + j}", PAID[i][j]] for i, j in CELLS),
        ]
    ),
)
triangle(
    "long_fifteenth",
    csv(
        [
            ["Origin", "Valuation", "Paid"],
            *([f"{2020 + i}-07-15", f"{2020 + i + j}-12-15", PAID[i][j]] for i, j in CELLS),
        ]
    ),
)
losses(
    "negative_signs",
    csv([["Date", "Loss"], *([d, -x] for _, d, x in CLAIMS)]),
    right=(np.negative(LOSSES), LOSS_YEARS),
)
losses("bare_with_dates", csv([c[1:] for c in CLAIMS]))
losses("bare_with_years", csv([[x, d.year] for _, d, x in CLAIMS], ";"))
losses("weekdays", csv([["Date", "Loss"], *([f"{d:%a %d %b %Y}", x] for _, d, x in CLAIMS)], "\t"))
losses(
    "unpadded",
    csv([["Date", "Loss"], *([f"{d.month}/{d.day}/{d.year} 3:05 PM", x] for _, d, x in CLAIMS)]),
)
losses(
    "short_dashed_dates",
    csv([["Datum", "Schade"], *([f"{d:%d-%m-%y}", x] for _, d, x in CLAIMS)], ";"),
    right=(LOSSES, None),
)
losses(
    "finnish_months",
    csv([["Date", "Loss"], *([f"{d.day}. helmikuuta {d.year}", x] for _, d, x in CLAIMS)]),
)
losses(
    "decimal_years",
    csv([["time", "loss"], *([d.year + 0.25, x] for _, d, x in CLAIMS)]),
    ask=True,
    right=(LOSSES, None),
)
losses(
    "year_in_claim_number",
    csv([["Claim", "Loss"], *([f"{d.year}-{k:04}", x] for k, d, x in CLAIMS)]),
    right=(LOSSES, None),
)
losses(
    "coordinates",
    csv(
        [
            ["Date", "Lat", "Lon", "Loss"],
            *([d, 48.13 + k / 7, 11.57 - k / 9, x] for k, d, x in CLAIMS),
        ]
    ),
)
losses(
    "share_beside",
    csv([["Date", "Share", "Amount"], *([d, f"{10 * k + 5}%", x] for k, d, x in CLAIMS)]),
)
losses("two_header_rows", xlsx([["Claim", None, "Amounts"], ["No", "Date", "Incurred"], *CLAIMS]))
losses(
    "numbered_columns",
    xlsx([["No", "Date", "Incurred"], [1, 2, 3], *([k + 1, d, x] for k, d, x in CLAIMS)]),
)
losses(
    "numbered_columns_without_dates",
    xlsx([["Nr", "Szkoda"], [1, 2], *([k + 1, x] for k, d, x in CLAIMS)]),
    right=(LOSSES, None),
)
life(
    "from_birth",
    csv([["Age", "q"], [0, 0.0031], [1, 0.0003], [2, 0.0002], ["3+", 1]]),
    right=(0, [0.0031, 0.0003, 0.0002, 1]),
)
life("rates_first", csv([["qx", "x"], *(r[::-1] for r in LIFE)]))
life("percent_signs", csv([["Âge", "Quotient"], *([x, f"{q:.3%}"] for x, q in LIFE)]))
life(
    "survivors_only",
    csv([["Ålder", "Kvarlevande"], *([x, 91000 - 750 * (x - 60)] for x, _ in LIFE)]),
    ask=True,
    right=None,
)
curve("indexed_curve", csv([[None, "maturity", "rate"], *([k, *r] for k, r in enumerate(CURVE))]))
curve("curve_under_a_date", csv([["Maturity", "31 Mar 2024"], *CURVE]))
curve(
    "negative_rates",
    csv([["n", "r"], *([t, round(r - 0.03, 4)] for t, r in CURVE)]),
    right=(TERMS, np.subtract(RATES, 0.03)),
)
curve("plain_curve", csv([["maturity", "rate"], *CURVE]))
curve("bare_curve", csv(CURVE))
curve(
    "swedish_curve",
    csv([["Löptid", "Ränta (%)"], *([t, round(100 * r, 2)] for t, r in CURVE)], ";"),
)
curve("tenors", csv([["Tenor", "Zero"], *([f"{t}Y", f"{r:.2%}"] for t, r in CURVE)]))
curve(
    "french_tenors",
    csv(
        [["Échéance", "Taux"], *([f"{t} ans", f"{r:.2%}".replace(".", ",")] for t, r in CURVE)], ";"
    ),
)
curve("dated_curve", csv([["Date", "Term", "Spot"], *(["2024-12-31", t, r] for t, r in CURVE)]))
curve(
    "with_discount_factors",
    xlsx([["t", "DF", "Korko"], *([t, (1 + r) ** -t, r] for t, r in CURVE)]),
)
curve("curve_in_months", csv([["Months", "Rate"], *([12 * t, r] for t, r in CURVE)]))
curve(
    "months_in_finnish", csv([["Kuukausia", "Korko"], *([12 * t, r] for t, r in CURVE)]), ask=True
)
curve("curve_across", xlsx([["Maturity", *TERMS], ["Rate", *RATES]]), ask=True)
PARAMETERS = {
    "Coupon_freq": 1,
    "LLP": 20,
    "Convergence": 40,
    "UFR": 3.3,
    "alpha": 0.11,
    "CRA": 10,
    "VA": None,
}
SPOT = (
    [[], [None, "Main menu", "Euro", "Sweden", "Switzerland"]]
    + [[None, None, *(f"{c}_31_12_2024_SWP_LLP_20_EXT_40_UFR_3.30" for c in ("EUR", "SE", "CH"))]]
    + [[None, name, value, value, value] for name, value in PARAMETERS.items()]
    + [[None, t + 1, r - 0.004, r, r - 0.02] for t, r in enumerate(RATES)]
)
EIOPA = xlsx(Main_Menu=[["Risk-free rates"]], RFR_spot_no_VA=SPOT, RFR_spot_with_VA=SPOT[:-1])
curve("eiopa_country", EIOPA, column="Sweden", right=([1, 2, 3, 4, 5, 6], RATES))
curve("eiopa_currency", EIOPA, column="SEK", right=([1, 2, 3, 4, 5, 6], RATES))
curve("eiopa_unnamed", EIOPA, ask=True, right=None)

life("plain_table", csv([["age", "qx"], *LIFE]))
life("bare_table", csv(LIFE))
life(
    "italian_per_mille",
    csv(
        [["Età", "Probabilità di morte (per mille)"], *([x, round(1000 * q, 2)] for x, q in LIFE)],
        ";",
    ),
)
life(
    "full_table",
    csv(
        [
            ["x", "lx", "dx", "qx", "px", "ex"],
            *([x, 91000 - 750 * (x - 60), round(90000 * q), q, 1 - q, 82.4 - x] for x, q in LIFE),
        ]
    ),
)
life(
    "full_table_in_finnish",
    csv(
        [
            ["Ikä", "Elossa", "Kuolemanvaara", "Elinajanodote"],
            *([x, 91000 - 750 * (x - 60), q, round(82.4 - x, 1)] for x, q in LIFE),
        ],
        ";",
    ),
)
life(
    "both_sexes",
    csv([["Alder", "Menn", "Kvinner"], *([x, 1.5 * q, q] for x, q in LIFE)]),
    ask=True,
    right=None,
)
life(
    "sex_in_rows",
    csv([["Sex", "Age", "qx"], *([s, x, k * q] for s, k in (("M", 2), ("F", 1)) for x, q in LIFE)]),
    where={"Sex": "F"},
)
life("oldest_first", csv([["Leeftijd", "Sterftekans"], *LIFE[::-1]], ";"))
life(
    "age_intervals",
    csv([["Age (years)", "Probability of dying"], *([f"{x}–{x + 1}", q] for x, q in LIFE)]),
)
life(
    "human_mortality_database",
    (
        "Norway, Life tables (period 1x1), Females\t"
        "Last modified: 03 May 2024;  Methods Protocol: v6 (2017)\n\n"
        "  Year          Age         mx       qx    ax      lx      dx      Lx       Tx     ex\n"
        + "".join(
            f"  {y}           {x}      {k * q * 1.004:.5f}  {k * q:.5f}"
            "  0.50   94210     671   93874  2400311  25.48\n"
            for y, k in ((2021, 2), (2022, 1))
            for x, q in LIFE
        )
    ).encode(),
    where={"Year": 2022},
)
life(
    "society_of_actuaries",
    csv(
        [["Table Name:", "Example 2015"], ["Table Identity:", 3123], [], ["Table # ", 1]]
        + [["Scaling Factor:", 0], ['"Row, Column (if applicable)->MinScaleValue:"', 60]]
        + [['"Row, Column (if applicable)->MaxScaleValue:"', 65], [], ["Row\\Column", 1], *LIFE]
    ),
)
life(
    "destatis",
    csv(
        [
            ["Sterbetafel: Deutschland, Jahre, Geschlecht"],
            [None, "männlich", "männlich", "weiblich", "weiblich"],
        ]
        + [[None, *["Sterbewahrscheinlichkeit [q(x)]", "Überlebende [l(x)]"] * 2], ["2021/23"]]
        + [[f"{x} Jahre", 2 * q, 89000 - 9 * x, q, 94000 - 7 * x] for x, q in LIFE]
        + [["__________"], ["© Statistisches Bundesamt (Destatis), 2024"]],
        ";",
        "cp1252",
    ),
    column="weiblich",
)


def check(reader, reading, right):
    if reader == "read_triangle":
        np.testing.assert_allclose(reading.values, right)
    elif reader == "read_losses":
        np.testing.assert_allclose(reading.values, right[0])
        assert (None if reading.years is None else list(reading.years)) == right[1]
    elif reader == "read_yield_curve":
        np.testing.assert_allclose([reading.maturities, reading.rates], right)
    else:
        assert reading.first_age == right[0]
        np.testing.assert_allclose(reading.rates, right[1])


@pytest.mark.parametrize("name", FILES)
def test_a_file_gives_its_right_values_and_only_a_doubtful_one_is_refused(name):
    reader, content, arguments, right, ask = FILES[name]
    try:
        reading = getattr(data, reader)(content, **arguments)
    except DomainError as error:
        assert ask, error
    else:
        assert right is not None, "This file has no single right reading."
        check(reader, reading, right)


@pytest.mark.parametrize(
    ("name", "message"), [("years_across", "run across row 1"), ("two_lines", "where=")]
)
def test_a_refusal_names_its_cause(name, message):
    reader, content, *_ = FILES[name]
    with pytest.raises(DomainError, match=message):
        getattr(data, reader)(content)


def test_dates_that_cannot_be_read_are_pointed_out():
    assert "No dates could be read" in data.read_losses(FILES["short_dashed_dates"][1]).checks[0]


@pytest.mark.parametrize("labels", [DAYS, LOSS_YEARS])
def test_a_zero_for_a_missing_date_is_not_the_year_2000(labels):
    rows = zip([*labels[:3], 0, *labels[4:]], LOSSES, strict=True)
    with pytest.raises(DomainError, match="row 5, column A: '0' is not a date"):
        data.read_losses(csv([["Year of loss", "Loss"], *rows]))


@pytest.mark.parametrize("form", ["%d %b %Y", "%d %B %Y", "%d%b%y"])
def test_no_day_of_any_month_is_taken_for_a_period(form):
    days = [date(2023, month, day) for month in range(1, 13) for day in (1, 2, 4, 12, 28)]
    rows = [[day.strftime(form), 100.5 + k**2] for k, day in enumerate(days)]
    reading = data.read_losses(csv([["Date", "Loss"], *rows]))
    assert reading.months.tolist() == [day.month for day in days]
    assert set(reading.years) == {2023}
