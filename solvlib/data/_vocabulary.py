"""Words that break a tie between readings. The data come first."""

import functools
import re
from enum import StrEnum

from solvlib.data._cells import CURRENCY, Cell, words

__all__ = ["Word", "is_note", "is_unit", "says"]

_TOTAL = (
    r"(grand |sub ?)?(totals?|totaal|totale|totalt|totaux)|sums?|suma|somme|\w*summe|(ins)?gesamt"
    r"|celkem|(mezi)?soucet|razem|i alt"
)
_SUMMARY = (
    rf"{_TOTAL}|overall|all( years)?|average|avg|mean|median|mittelwert"
    r"|durchschnitt|moyenne|prumer|count|anzahl|min(imum)?|max(imum)?|(gesamt)?ergebnis|σ"
    r"|std?\s?dev|std|standard deviation|standardabweichung|variance|number of"
)


class Word(StrEnum):
    """Patterns for a cell's ``words``, which are in lower case and have no accents."""

    SUMMARY = rf"^({_SUMMARY})\b|\b(total|sum|summe|gesamt|celkem|ergebnis)$"
    TOTAL = rf"^({_TOTAL})\b(?! loss\b)"  # A total loss is a kind of claim.
    ONLY_SUMMARY = rf"^({_SUMMARY})( (losses|claims|amount|general|[\d ]+|{CURRENCY}))?$"
    IDENTIFIER = (
        r"\b(id|nr|num|number|ref|reference|index|key|code|zip|plz|cislo|numero?|unnamed)\b"
        r"|(nummer|nr|claimid|claimno|postcode)\b|^(no|n|c) |\b(no|n)$"
        r"|^(policy|row|rank|file|case|month|monat|day|quarter|week)$"
    )
    NO_LOSS = r"^(lat|latitude|lon|lng|longitude|recovery|recoveries)$"
    CODE = r"\b(type?|tipo|cause|druh|rodzaj|(post)?code|zip|plz)\b|schadenart|ursache"
    DATE = r"dat[ea]\b|datum|fecha|\b(day|tag|time|timestamp|occurred|dol|dt)\b|schadentag"
    YEAR = r"(year|jahr|jaar)\b|\b(yr|ay|aj|uy|uwy|yoa|rok|annee|ann?o|exercice|ejercicio)\b"
    OCCURRENCE = (
        r"accid|occur|ocurr|loss|event|schade|anfall|surven|vznik|s[iz]nistr|siniestr|accadim"
        r"|zdarz|s[z]?kod|skade|injur|damage|origin|incident|\bfire\b|admission|^dol$"
    )
    PAYMENT = r"\bpa(y|id|ie|g[oa])|zahl|reglement|beta+l|[pv]y?p[lł]at|transaction|buchung"
    LATER = (
        r"report|notif|meld|declar|denunc|hlas|zg[lł]osz|clos|clotur|settle|valuation|as at"
        rf"|stichtag|updat|inspect|discharg|\bende?\b|{PAYMENT}"
    )
    EARLIER = (
        r"birth|geburt|naiss|built|baujahr|constr|incept|(?<!event )start|beginn|\beffe[ct]|polic"
        r"|\buwy?\b|underwrit|zeichnung|souscri|of account|\byoa\b"
    )
    LOSS = r"loss|claim|schad|sz?kod|sinistr|siniestr|severity|verlust"
    JUST_LOSS = (
        r"(?i)^((ground up |insured |annual )?loss|losses|severity|schaden?|sz?koda|verlust)"
        rf"( in)?( ({CURRENCY}|thousands?|millions?))*$"
    )
    JUST_MONEY = r"^(amount|incurred|ultimate|total|cost|betrag|aufwand|montant)$"
    CURRENCY_NAME = r"^(currency|ccy|wahrung|devise|valuta|mena|waluta|moneda|divisa)$"
    MONEY = (
        r"amount|paid|incurred|cost|gross|\bnet|total|reserve|value|size|ultimate|betrag|hohe"
        r"|aufwand|zahlung|brutto|montant|castka|vyse|cumul|increment|payment|payout|indemni"
        r"|compensation|entschadigung|\bcout|kosten|import[eo]|bedrag|kwota|wartosc|schadelast"
    )
    PART = r"reserve|outstanding|ruckstell|provision|recover|case estimate|^(res|os)$"
    EXPOSURE = (
        r"premi|pramie|beitra|\bprim[ea]s?\b|pojistne$|sk[lł]adk|exposure|deductible|excess$|limit"
        r"|selbstbeh|franchi|franqui|eigen risico|spoluuc|(sum|value) insured|insured (sum|value)"
        r"|versicherungssumme|assure|asegurad|assicurat|verzekerd|pojistna castka|ubezpieczenia"
    )
    COUNT = (
        r"\b(counts?|ratios?|frequency|age|alter|nombre|nb|pocet|liczba|aa?ntal)\b"
        r"|anzahl|haufigkeit|schadenquote"
    )
    ORIGIN = (
        r"origin|accident|underwriting|occur|ocurr|anfall|ursprung|zeichnung|schaden?ja|surven"
        r"|vznik|accadim|\b(ay|aj|uy|uwy?|acc|cohort)\b|^(loss |policy )?(year|jahr|rok|annee)$"
        r"|^(dol|loss date|date of loss|schadendatum|schadentag)$"
    )
    DEVELOPMENT = (
        r"\bdev|lag\b|\b(age|delay|dy|cy|months)\b|abwickl|entwickl|ontwikk|vyvoj|rozwoj|svilup"
        r"|desarr|[ck]alend|valuation|payment (year|date)"
    )
    PRIOR = (
        r"prior|previous|earlier|before|older|anteri|preced|vor|fruher|alter|eerder|predch|stars"
        r"|poprzed|wczes"
    )
    INCREMENTAL = (
        r"in[ck]rement|\bincr\b|przyrost|prirust|decumul|\b(non|nicht|no|niet|nie|ne) ?a?[ck]umul"
    )
    CUMULATIVE = r"[ck]umul|\bcum\b|to date"
    VALUATION = r"[ck]umul|valuation|as at|stichtag|bewertung"
    QUARTER = r"quart|trimes|kwart|ctvrtlet|\bqtr|\bq ?\d\d?$"
    MONTH = r"month|monat|\bmois\b|maand|mesic|miesia|\bmese?\b"
    TRIANGLE = r"triang|dreieck|trojuh|trojkat|driehoek|run ?off|^s 19 01"
    AGE = r"\b(ages?|vek|wiek|edad|eta|leeftijd)\b|alter\b|^x\b"
    MORTALITY = r"\bq ?[xy]?(\b|\d)|mortal|death|sterb|sterf|umrt|deces|zgon|muerte|morte"
    NOT_MORTALITY = r"\b([lpmμ]|mu) ?[xy]\b|(?<!000 )survi|uberleb|central|force of|sterbeziffer"
    MATURITY = (
        r"maturit|laufzeit|splatnost|echeance|^n$"
        r"|\b(term|tenor|duration|t|years?|jahre?|months?|monate?)\b"
    )
    SPOT = r"spot|zero|yield|curve|\brates?\b|zins|taux|sazb|rfr"
    NOT_SPOT = (
        r"forward|\bfwd|\bdf\b|terminzins|(discount |diskont)fa[ck]t|a terme|a plazo"
        r"|^par (swap|rate|yield)|semi ?annual"
    )
    CONTINUOUS = r"continu|\bcont\b|stetig|spojit|ciag[lł]"


_NOTE = re.compile(
    r"(#+|//)(\s|[a-z]|[A-Z][a-z]|$)|[*†‡¹²³]|(\(?\d\)|\[\d\]) ?[^\W\d]"
    r"|(?i:sources?|notes?|quelle|hinweis|anmerkung|zdroj|pozn(\.|ámk\w*)|exported|generated|created)\b"
)
_SCALE = r"mio\.?|[mb]illions?|thousands?|tsd\.?|'?000s?"
_UNIT = re.compile(
    rf"[(\[]?(in )?(({_SCALE}|m|k) ?)?({CURRENCY}|%|‰|bps?|per ?cent|per ?mille|years)?"
    rf"( ?({_SCALE}|m|k))?[)\]]?",
    re.IGNORECASE,
)


@functools.lru_cache(maxsize=1 << 16)
def says(cell: Cell, *patterns: str) -> bool:
    """Whether a cell's words fit any of the patterns."""
    return isinstance(cell, str) and any(re.search(each, words(cell)) for each in patterns)


def is_note(cell: Cell) -> bool:
    """Whether a cell opens a footnote or a comment."""
    return isinstance(cell, str) and _NOTE.match(cell) is not None


def is_unit(cell: Cell) -> bool:
    """Whether a cell holds only a unit, such as "in EUR" or "(%)"."""
    return isinstance(cell, str) and cell.strip("0") != "" and _UNIT.fullmatch(cell) is not None
