"""CM: wet wood is weaker, unless its design value is low already."""

from collections.abc import Iterator

from tutor.drawings.lumber import moisture_gauge
from tutor.figures import figure
from tutor.nds import factors
from tutor.reference import tables
from tutor.sheet.blocks import Table
from tutor.sheet.changes import instead
from tutor.sheet.formula import Ref, Values, lookup
from tutor.sheet.step import Kind, Slip, Step, showing, unasked
from tutor.steps.member import Member
from tutor.steps.symbols import CF, mc
from tutor.steps.values.adjusted import factor_applied
from tutor.steps.values.tabulated import MEANINGS


def wet_service_factor(m: Member, value: str) -> Step:
    symbol, moisture, limit = tables.symbol(value), m.given("moisture_pct"), factors.DRY_UP_TO_PCT
    threshold = factors.WET_EXEMPT_UP_TO.get(value)
    rule = f"CM is 1.0 up to {limit} % moisture; above that, read the wet row under {symbol}"
    rule += f", unless {symbol} × CF is {threshold} psi or less." if threshold else "."
    formula = lookup(factors.wet_service, value, mc)
    if threshold and m.wet:
        # Table 4B states the exemption on Fc without a size factor.
        size = 1.0 if value == "Fc" and m.lumber.table == "4B" else CF
        formula = lookup(factors.wet_service, value, mc, Ref(value), size)
        rule = rule.replace(" × CF", "") if size is not CF else rule

    def found(values: Values) -> str:
        if not (threshold and m.wet):
            return f"{moisture} is {'wet' if m.wet else 'dry'} service"
        tested = values[value] * (values["CF"] if size is CF else 1)
        side = "at most" if factors.is_exempt(value, tested, 1) else "over"
        name = f"{symbol} × CF" if size is CF else symbol
        return f"wet service, and {name} = {figure(tested)} psi is {side} {threshold}"

    def table(values: Values) -> Table:
        is_exempt = m.wet and formula.evaluate(values) == 1
        return tables.wet_service(None if is_exempt else (m.wet, value))

    return Step(
        m.factor("CM", value),
        "CM",
        formula,
        kind=Kind.FACTOR,
        title=f"Wet service factor on {symbol}",
        ask=f"The moisture content in service is {moisture}. "
        f"What factor does that put on {symbol}?",
        rule=f"{rule} This {m.noun} is at {moisture}.",
        where=f"Wet wood is weaker and less stiff. First decide whether {moisture} counts as wet; "
        f"then read the {symbol} column of the wet service table"
        + (", and its footnote." if threshold else "."),
        found=found,
        reference=f"NDS 4.3.3, CM in Table {m.lumber.table}",
        table=table,
        slips=lambda _: [*_wrong_wet_factors(m, value), factor_applied(value)],
        drawing=moisture_gauge,
    )


def _wrong_wet_factors(m: Member, value: str) -> Iterator[Slip]:
    symbol, moisture, limit = tables.symbol(value), m.given("moisture_pct"), factors.DRY_UP_TO_PCT
    threshold = factors.WET_EXEMPT_UP_TO.get(value)
    others = {
        CM: other for other, CM in reversed(factors.WET_CM.items()) if factors.WET_CM[value] != CM
    }

    def cell(id: str, used: str, words: str, rare: bool = False) -> Slip:
        table = showing(tables.wet_service((True, used)))
        return Slip(id, instead(factors.WET_CM[used]), words, table, rare, only_here=rare)

    if not m.wet:
        for used in [value, *others.values()]:
            words = (
                f"You used the wet service factor {factors.WET_CM[used]}, but {moisture} is dry "
                f"service: wood counts as wet only above {limit} %."
            )
            yield cell("wet-when-dry", used, words, rare=used != value)
        return
    words = f"You took CM on {symbol} as 1.0, but {moisture} is wet service"
    if threshold:
        words += f", and this {{section}} is over the footnote's {threshold} psi."
        exempt = (
            f"You used the wet factor {factors.WET_CM[value]} and missed the footnote: "
            "it is waived "
            f"for low design values. Test this {{section}} against {threshold} psi"
            + (", using Fb × CF and not Cr." if value == "Fb" else ".")
        )
        yield cell("missed-exemption", value, exempt)
    else:
        words += f". The footnote that spares Fb and Fc doesn't cover {symbol}."
    yield Slip("dry-when-wet", instead(1.0), words, showing(tables.wet_service((False, value))))
    for other in others.values():
        words = (
            f"You used the wet service factor for {tables.symbol(other)} ({MEANINGS[other]}). "
            f"{symbol} has its own column."
        )
        yield cell("wrong-column", other, words, rare=other not in ("Fb", "Fv"))


def asked_if_wet(m: Member, value: str) -> Step:
    step = wet_service_factor(m, value)
    return step if m.wet else unasked(step)
