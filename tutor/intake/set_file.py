"""Reading a set's file. A teacher writes it, so it is read strictly, and each error has a line."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path, PureWindowsPath
from typing import Any, NoReturn

from tutor.decoding import TomlPath, line_of, parse_toml
from tutor.intake.library import find_problem
from tutor.intake.problem import MAX_TITLE, SETTINGS, BadKey, not_used
from tutor.intake.variants import WET_OR_DRY, Variants, changed
from tutor.lessons import find_lesson
from tutor.refusal import Refusal, listing, nearest
from tutor.text import printable, quoted, squeezed

MOST_PROBLEMS = 20
MOST_CHOICES = 200  # in all of one problem's lists
_TRIED = 24  # combinations of the other choices, before one is said to be of no use
_OWN_KEYS = ("from", "vary")


class SetFile:
    def __init__(self, text: str, folder: Path) -> None:
        text = re.sub(r"(?m)^```.*", "", text.replace("\xa0", " "))  # as copied from a web page
        self._text, self._folder = text, folder
        self._places: list[dict[str, TomlPath]] = []  # of each problem's keys in the file
        self._unused: list[str] = []
        if grouped := re.search(r"(?m)^[^#\n]*\[ ?(\d{1,3},\d{3}), ", text):
            line = text.count("\n", 0, grouped.start(1)) + 1
            raise Refusal(f"Line {line}: In a list, {grouped[1]} is two numbers. Drop its comma.")
        try:
            table = parse_toml(text)
        except ValueError as error:
            raise Refusal(_not_toml(str(error), text)) from None
        for key in (key for key in table if key not in ("title", "problem")):
            self._refuse(
                (key,),
                f"{quoted(key)} is not a key of a set. A set has a title, and then [[problem]] "
                "above each problem's keys.",
            )
        title, entries = table.get("title", ""), table.get("problem")
        if not isinstance(title, str) or len(title) > MAX_TITLE:
            self._refuse(("title",), f"A title is text in quotes, of up to {MAX_TITLE} characters.")
        if not (entries and isinstance(entries, list) and all(type(e) is dict for e in entries)):
            self._refuse(("problem",), "Put [[problem]], with two [ and two ], above each problem.")
        if len(entries) > MOST_PROBLEMS:
            self._refuse(("problem", MOST_PROBLEMS), f"A set has up to {MOST_PROBLEMS} problems.")
        self.title = printable(title).strip()
        read = [self._read(index, entry) for index, entry in enumerate(entries)]
        self.problems = [self._settled(index, variants) for index, variants in enumerate(read)]

    def _at(self, path: TomlPath, message: str) -> str:
        return f"Line {line_of(self._text, path)}: {message}"

    def _refuse(self, path: TomlPath, message: str) -> NoReturn:
        raise Refusal(self._at(path, message)) from None

    def _read(self, index: int, entry: dict[str, Any]) -> Variants:
        here: TomlPath = ("problem", index)
        self._places.append(places := {"": here})
        entry, found = _with_strays_lifted(entry, here)
        written = self._source(entry["from"], found["from"]) if "from" in entry else {}
        named = next((key for key in entry if squeezed(key) == "lesson"), "")
        if not (named or written):
            stray = next((key for key in entry if nearest(key, ["from", "lesson"], 1, 0.7)), "")
            advice = 'Give from = "joist-1" or the like, or else a lesson and its givens.'
            self._refuse(found.get(stray, here), f"This problem has no from or lesson. {advice}")
        try:
            lesson = find_lesson(str(entry[named] if named else written["lesson"]))
        except Refusal as refusal:
            self._refuse(found[named], str(refusal))
        known = [*SETTINGS, *(given.key for given in lesson.givens)]
        spellings = {squeezed(key): key for key in known} | {"loads": "load"}

        def keyed(items: Iterator[tuple[str, Any, TomlPath]], prefix: str) -> dict[str, Any]:
            values = {}
            for typed, value, path in items:
                key = typed if "." in typed else spellings.get(squeezed(typed), typed)
                if key in values:
                    self._refuse(path, f"{key} is given twice. Remove one of them.")
                if key not in known and (near := nearest(key, _OWN_KEYS, 1, 0.7)):
                    self._refuse(
                        path, f"{quoted(typed)} is not a key here. Did you mean {near[0]}?"
                    )
                values[key], places[prefix + key] = value, path
            return values

        own = (key for key in entry if key not in _OWN_KEYS)
        changes = keyed(chain(*(_flat(key, entry[key], found[key]) for key in own)), "")
        listed, places["vary"] = entry.get("vary", {}), found.get("vary", here)
        if not isinstance(listed, dict):
            self._refuse(places["vary"], "Write vary as in vary = { span_ft = [12, 13, 14] }.")
        vary = keyed(chain(*(_flat(k, v, (*found["vary"], k)) for k, v in listed.items())), "vary.")
        self._check_lists(vary, places)
        if changes or vary:
            written.pop("title", None)  # which may speak of a given that has changed
        replaced = lesson.replaced_by([*changes, *vary])
        written = {key: value for key, value in written.items() if key not in replaced}
        stated = {*written, *changes}
        firsts = {k: options[0] for k, options in vary.items() if k.split(".")[0] not in stated}
        try:
            variants = Variants(changed(written, firsts | changes), vary, str(index + 1))
            if not firsts:
                variants.problem()
        except Refusal as refusal:
            self._refuse(self._blamed(index, refusal, entry), str(refusal))
        self._check_choices(index, variants, entry)
        return variants

    def _source(self, name: object, path: TomlPath) -> dict[str, Any]:
        """The keys of the problem that `from` names."""
        if not isinstance(name, str):
            self._refuse(path, 'from is a name in quotes, such as "joist-1".')
        if PureWindowsPath(name).anchor or ".." in PureWindowsPath(name).parts:
            self._refuse(
                path, f"from: {quoted(name)} is not beside the set. Put it in that folder."
            )
        try:
            problem = find_problem(name, self._folder)
        except Refusal as refusal:
            self._refuse(path, f"from: {refusal}")
        if problem.ignored:
            self._unused.append(self._at(path, not_used(problem.ignored)))
        return problem.written()

    def _check_lists(self, vary: dict[str, Any], places: dict[str, TomlPath]) -> None:
        total = 0
        for key, options in vary.items():
            path = places[f"vary.{key}"]
            if key == "lesson":
                self._refuse(path, "The lesson can't vary: variants have the same questions.")
            if not options or not isinstance(options, list):
                self._refuse(path, f"{quoted(key)} needs a list of choices, such as [12, 13, 14].")
            if (total := total + len(options)) > MOST_CHOICES:
                self._refuse(path, f"A problem's lists hold up to {MOST_CHOICES} choices in all.")

    def _blamed(self, index: int, refusal: Refusal | None, entry: dict[str, Any]) -> TomlPath:
        """The place of the key that a refusal is about, or else of its problem."""
        places, key = self._places[index], refusal.key if isinstance(refusal, BadKey) else ""
        if key == "load":
            number = int(next(iter(re.findall(r"Load (\d+):", str(refusal))), 1))
            for own in places:
                if own.removeprefix("vary.").startswith(f"load.{number}."):
                    return places[own]
            if key in places and isinstance(loads := entry.get(key), list) and loads[number - 1 :]:
                items = loads[number - 1].items() if isinstance(loads[number - 1], dict) else ()
                named = [k for k, v in items if any(quoted(x) in str(refusal) for x in (k, v))]
                return (*places[key], number - 1, *named[:1])
        return places.get(key) or places.get(f"vary.{key}") or places[""]

    def _check_choices(self, index: int, variants: Variants, entry: dict[str, Any]) -> None:
        """Refuse a choice that can't be read, whatever it goes with."""
        if all(map(variants.misreading, variants.sample)):
            refusal = variants.misreading(variants.sample[0])
            self._refuse(self._blamed(index, refusal, entry), str(refusal))
        for key, at in variants.each_choice():
            if all(map(variants.misreading, variants.having(key, at))):
                refusal = variants.misreading(next(variants.having(key, at)))
                said = f"{key} = {quoted(variants.vary[key][at])} can't be used. {refusal}"
                self._refuse((*self._places[index][f"vary.{key}"], at), said)

    def _settled(self, index: int, variants: Variants) -> Variants:
        """See that it can be solved, and that enough of its variants are equal work."""
        if not variants.vary:
            try:
                variants.problem().solve()
            except Refusal as refusal:
                self._refuse(self._blamed(index, refusal, {}), str(refusal))
        elif not variants.has_enough() and not (variants := variants.rewritten()).has_enough():
            advice = "Each must be solvable, have the same questions, and have no near tie."
            told = f"Too few of these choices are equal work. {advice} {_survey(variants)}"
            self._refuse(self._places[index]["vary"], told)
        return variants

    def cautions(self) -> list[str]:
        """What the teacher should know of a set that can be used. This solves many variants."""
        told = list(self._unused)
        for places, variants in zip(self._places, self.problems, strict=True):
            for key, at in variants.each_choice():
                if all(map(variants.fault, tried := [*islice(variants.having(key, at), _TRIED)])):
                    choice = f"{key} = {quoted(variants.vary[key][at])}"
                    said = f"{choice} is left out wherever it was tried. {variants.fault(tried[0])}"
                    told.append(self._at((*places[f"vary.{key}"], at), said))
            sample = variants.sample
            if variants.vary and 2 * sum(not variants.fault(c) for c in sample) < len(sample):
                said = f"Under half of these choices are equal work. {_survey(variants)}"
                told.append(self._at(places["vary"], said))
            if variants.may_mix_service:
                works = (variants.judged(c) for c in sample if not variants.fault(c))
                if len(set(works)) > 1:
                    said = f"Some students get wet service, and some dry. {WET_OR_DRY}"
                    told.append(self._at(places["vary.moisture_pct"], said))
        return told


def _not_toml(error: str, text: str) -> str:
    place = re.search(r" \(at (?:line (\d+), column \d+|end of document)\)", error)
    line = place[1] if place and place[1] else line_of(text, ("",))
    cause = printable(error[: place.start()] if place else error)[:200].rstrip(".")
    if "overwrite" in cause or "twice" in cause or "Duplicate" in cause:
        return f"Line {line}: A key is given twice. Remove one, or put [[problem]] between them."
    return (
        f"Line {line} can't be read ({cause[:1].lower()}{cause[1:]}). Write key = value, with "
        "text in straight quotes, numbers bare, and each { } on one line."
    )


def _with_strays_lifted(
    entry: dict[str, Any], here: TomlPath
) -> tuple[dict[str, Any], dict[str, TomlPath]]:
    """Give the problem back its keys that follow a load. Also returns the place of each key."""
    found: dict[str, TomlPath] = {key: (*here, key) for key in entry}
    loads = entry.get("load")
    for at, load in enumerate(loads if isinstance(loads, list) else ()):
        if isinstance(load, dict) and "vary" in load and "vary" not in entry:
            entry["vary"], found["vary"] = load.pop("vary"), (*here, "load", at, "vary")
    return entry, found


def _flat(key: str, value: Any, path: TomlPath) -> Iterator[tuple[str, Any, TomlPath]]:
    """Join up a key such as load.2.lb, which TOML reads as tables within tables."""
    is_a_part = isinstance(value, dict) and value and re.fullmatch(r"load(\.\d+)?", key)
    if is_a_part and (key != "load" or all(inner.isdecimal() for inner in value)):
        for inner in value:
            yield from _flat(f"{key}.{inner}", value[inner], (*path, inner))
    else:
        yield key, value, path


def _survey(variants: Variants) -> str:
    """Say how many are equal work, with an example of the commonest fault."""
    faults = {combination: variants.fault(combination) for combination in variants.sample}
    tally = Counter(fault[:12] for fault in faults.values() if fault)
    example = max(faults, key=lambda combination: tally[faults[combination][:12]])
    choices = [f"{key} = {quoted(value)}" for key, value in variants.choices(example).items()]
    tried = f"{len(faults)}{' that were tried' if len(faults) < variants.count else ''}"
    equal = len(faults) - tally.total()
    return f"Of {tried}, {equal} can be set. With {listing(choices)}: {faults[example]}"
