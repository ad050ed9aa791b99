"""A student's own problem while its givens are being typed or pasted."""

from collections.abc import Sequence

from tutor.givens.problem import Checked, Problem, check_givens, make_problem
from tutor.givens.problem_file import MAX_BYTES, written_in
from tutor.lessons import find_lesson
from tutor.refusal import Refusal
from tutor.sheet.given import Given
from tutor.text import printable, quoted, squeezed


class Draft:
    def __init__(self, lesson_name: str) -> None:
        self.lesson = find_lesson(lesson_name)
        self.typed = dict.fromkeys((given.key for given in self.lesson.givens), "")
        self.ignored: list[str] = []

    @classmethod
    def pasted(cls, text: str, expected_lesson: str) -> "Draft":
        """What can't be read is kept as it came, for the student to mend."""
        if len(text) > MAX_BYTES:
            raise Refusal(
                f"That paste is over {MAX_BYTES // 1024} KB. Copy just the block of givens."
            )
        lines = text.replace("\r\n", "\n").replace("\r", "\n")
        found, ignored = written_in(lines, expected_lesson)
        written = {squeezed(key): value for key, value in found.items()}
        draft = cls(str(written.get("lesson", expected_lesson)))
        draft.ignored = [
            *ignored,
            *(
                quoted(key)
                for key in found
                if squeezed(key) not in ("lesson", "title", *map(squeezed, draft.typed))
            ),
        ]
        for given in draft.lesson.givens:
            draft.typed[given.key] = printable(given.written(written.get(squeezed(given.key), "")))
            draft.tidy(given)
        return draft

    def check(self) -> Checked:
        return check_givens(self.lesson.givens, self.typed)

    def matches(self, given: Given) -> Sequence[str]:
        """The choices that fit what has been typed, or all of them once it names one."""
        checked = self.check()
        text = (
            "" if given.key in checked.givens and given.key != "species" else self.typed[given.key]
        )
        return given.options(text, checked.givens) if given.options else []

    def completion(self, given: Given) -> str | None:
        """The choice that a part of a name stands for."""
        if self.typed[given.key].strip() and given.key in self.check().errors:
            return next(iter(self.matches(given)), None)
        return None

    def tidy(self, given: Given) -> None:
        """Write a readable entry as the tutor understood it."""
        givens = self.check().givens
        if self.typed[given.key].strip() and given.key in givens:
            self.typed[given.key] = given.written(givens[given.key])

    def problem(self) -> Problem:
        problem = make_problem(f"my-{self.lesson.name}", {"lesson": self.lesson.name, **self.typed})
        problem.solve()  # so that a problem outside the method is refused while it can be mended
        return problem._replace(ignored=self.ignored)
