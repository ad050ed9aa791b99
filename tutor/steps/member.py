"""What the shared steps need to know about the piece of wood in the problem."""

from tutor.figures import quantity
from tutor.nds import factors
from tutor.nds.lumber import Lumber
from tutor.nds.sections import find_section, sections_of
from tutor.sheet.formula import Formula, Ref, Values
from tutor.steps.givens import ROOM_TEMPERATURE_F, live_name

_SUFFIXES = {"Fb": "b", "Fv": "v", "Fc": "c", "Fc_perp": "p", "E": "E", "Emin": "E"}


class Member:
    """`has` lists the factors that the lesson uses whatever the givens."""

    def __init__(self, noun: str, givens: Values, has: tuple[str, ...]) -> None:
        self.noun, self.givens = noun, givens
        self.lumber = Lumber(givens["species"], givens["grade"])
        self.size = find_section(givens["size"]) if "size" in givens else None
        if self.size:
            self.lumber.row(self.size.width)  # refuses a grade that isn't made in this width
        self.thickness: int = self.size.thickness if self.size else givens.get("thickness_in", 2)
        self.sections = [s for s in sections_of(self.thickness) if self.lumber.is_made(s.width)]
        self.wet = factors.is_wet(givens["moisture_pct"])
        self.temperature_f: float = givens.get("temperature_f", ROOM_TEMPERATURE_F)
        self.hot = factors.temperature_band(self.temperature_f) > 0
        self.incised: bool = givens.get("incised", False)
        self.flatwise: bool = givens.get("flatwise", False)
        self.load_type: str = givens.get("load_type", "live")
        self.live = live_name(givens)
        self.use: str = givens.get("use", "floor")
        self.surface = "floor" if self.use == "floor" else "roof"
        in_play = {"Ct": self.hot, "Ci": self.incised, "Cfu": self.flatwise}
        self._has = {"CD", "CM", "CF", *has, *(name for name, on in in_play.items() if on)}

    def given(self, key: str) -> str:
        """A given with its unit, which is the end of its key."""
        unit = key.rpartition("_")[2]
        return quantity(self.givens[key], {"pct": "%", "f": "°F"}.get(unit, unit))

    def has(self, factor: str) -> bool:
        return factor in self._has

    def factor(self, name: str, value: str) -> Ref:
        """The step that holds one factor for one design value."""
        if name == "CM":
            return Ref(f"CM_{_SUFFIXES[value]}")
        return Ref(f"{name}_E" if name in ("Ct", "Ci") and value in ("E", "Emin") else name)

    def factors_on(self, value: str, but: tuple[str, ...] = ()) -> dict[str, Formula]:
        """The factors of Table 4.3.1 that this problem brings into play on a design value."""
        if value == "Fc_perp":
            but = (*but, "Ci")  # which is 1.0 for it
        names = [name for name in factors.APPLIES[value] if self.has(name) and name not in but]
        return {name: self.factor(name, value) for name in names}


def subject(givens: Values) -> str:
    size = givens.get("size") or (f"{givens['thickness_in']}x" if "thickness_in" in givens else "")
    return f"{size} {givens['species']} {givens['grade']}".strip()
