"""Finding the reply to a sentence. If none is clearly right, the nearest are offered."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from tutor.engine.sheet.blocks import Paragraph
from tutor.engine.sheet.step import SUPPLIED, Kind, say
from tutor.engine.sheet.working import side_steps
from tutor.refusal import listing
from tutor.study.menus import sentence_replies as replies
from tutor.study.menus.outcomes import Outcome
from tutor.study.session.attempt import Attempt
from tutor.study.session.wording import is_a_question
from tutor.study.teaching.glossary.lookup import InView, exact_terms, term_of_symbol
from tutor.study.teaching.reasons import why, why_these_numbers
from tutor.study.teaching.sentences import read_sentence
from tutor.study.teaching.sentences.cues import Want, cue_words
from tutor.study.teaching.sentences.expressions import Expression, expressions_in
from tutor.study.teaching.sentences.nearness import Nearness, Words, framing, words_of
from tutor.study.teaching.sentences.proposals import (
    as_an_operand,
    as_answers,
    as_sides,
    is_a_likely_answer,
    may_be_a_value_of,
    tried,
)
from tutor.study.teaching.sentences.quantities import (
    Said,
    about,
    factor_named,
    names_of,
    terms_valued,
    values_named,
)
from tutor.study.teaching.sentences.stock import StockQuestion, questions_for
from tutor.wood.nds.values import ADJUSTED, symbol

_LONGEST, _MOST_PROPOSALS = 400, 3
_SURE, _CLEAR_LEAD = 0.8, 0.15  # the nearness of a stock question, and its lead over the next
_OF_ANOTHER_STEP, _GENERAL = 0.85, 0.7  # what such a question's nearness is worth
_AS_WORDED = 0.9  # the nearness at which another step's question is surely the one
_UNASKED = 0.15  # what a question has with no word in common, so that this step's come first
_FALLBACK = 0.33  # the least that the step's own rule has
_RIVAL = 0.8  # the rank of a stock question that casts doubt on any other kind of reply
_FEW_WORDS = 6  # a longer sentence seldom asks for no more than a meaning or a formula
_FROM_THE_SHEET = 0.6  # the nearness of a reply that accounts for every word

_OF_ITS_USE = r"(?i)^(?!.*\b(?:mean|stand)).*\b(?:about|here|in this|go|goes|use|apply|from|do i)\b"


class Choice(NamedTuple):
    question: str
    give: Callable[[], Outcome]
    kind: str  # a Want, a word's name, or proposal, quantity or stock
    nearness: float = 0
    is_sure: bool = False
    is_a_word: bool = False


class Request(NamedTuple):
    want: Choice | None  # if the sentence is surely understood
    nearest: Sequence[Choice]


def _is_a_try(attempt: Attempt, text: str) -> bool:
    """Whether it is meant as an answer, even if it can't be read as one."""
    if is_a_question(text) or re.search(r"\w is \d", text):
        return False
    if re.search(r"\S or \S|.\?\s*$", text) and not attempt.echo(text):
        return False
    goes_on = re.search(rf"(?i)^\d?\.\d+ (?:on|onto|into) (?:{'|'.join(ADJUSTED)})\b", text)
    if goes_on and attempt.focus.question.step.kind is Kind.COMPUTED:
        return False  # it is a factor, and not the value that the factor goes on
    words = re.findall(r"(?<![\w'])[^\W\d_]{2,}(?![\w'])", text)
    asking = sum(not term_of_symbol(word) and word != "sqrt" for word in words) + ("?" in text)
    if re.search(r"(?i)(?<![a-pr-z])\d|[*+^]\s*\w", text):
        return asking < 2 or bool(attempt.echo(text))
    is_a_symbol = text.strip().lower() in (str(name).lower() for name in attempt.known)
    return bool(attempt.echo(text)) or is_a_symbol or not (asking or exact_terms(text))


def request_in(attempt: Attempt, text: str) -> Request | None:
    """Read the text as a request for help. Returns None for an answer, or a try at one."""
    if len(text) > _LONGEST or _is_a_try(attempt, text):
        return None
    sentence = _Sentence(attempt, text)
    found = sentence.choices()
    nearest: dict[str, Choice] = {}
    for choice in sorted(found, key=lambda choice: -choice.nearness):
        nearest.setdefault(choice.question, choice)
    return Request(next((choice for choice in found if choice.is_sure), None), [*nearest.values()])


def usual_questions(attempt: Attempt) -> list[Choice]:
    """What students ask at this step, and then what they ask at any."""
    return sorted(_Sentence(attempt, "").stock(), key=lambda choice: -choice.nearness)


class _Sentence:
    """A sentence at a step. A reply is sure only if it accounts for the sentence's words."""

    def __init__(self, attempt: Attempt, text: str) -> None:
        self.attempt, self.text, self.place = attempt, text, replies.place_of(attempt)
        solution, step = self.place.solution, self.place.step
        symbols = [step.symbol, *map(self.place.symbols.get, self.place.inputs(step.id))]
        self.in_view = InView(solution.lesson.name, [*filter(None, symbols)])
        self.cue = read_sentence(text, self.in_view)
        self.questions = questions_for(attempt.solution)
        self.near = Nearness(text, [stock.wordings for stock in self.questions])
        self.words = self.near.words
        member = solution.lesson.noun or solution.lesson.name
        name = words_of(f"{step.title} {step.symbol} {member} {attempt.problem.subject}")
        self.name = Words(word for word in name if not word.isdigit())

    def choices(self) -> list[Choice]:
        """List every reply that may fit. Of those that are sure, the first is the best."""
        quantities = [*self.quantities()]
        plain = [] if any(choice.is_sure for choice in quantities) else [*self.cued(Words())]
        reason = words_of(why(self.place.solution, self.place.step.id))
        explained = self.cued(reason) if self.cue.want is Want.WHY else ()
        stock = self.stock()
        words = [choice for choice in stock if choice.is_a_word and choice.nearness >= _AS_WORDED]
        rival = max((choice.nearness for choice in stock if choice.kind == "stock"), default=0)
        # A long sentence that names something else is seldom after the step's general help.
        is_aside = any(self.place.id_of(term) != self.place.step.id for term in self.cue.terms)
        if len(self.text.split()) > _FEW_WORDS and (is_aside or rival >= _RIVAL):
            second = max(rival - 0.001, _FROM_THE_SHEET)
            plain = [c._replace(is_sure=False, nearness=second) if c.is_sure else c for c in plain]
        first = [*self.proposals(), *self.constants(), *words]
        return [*first, *plain, *stock, *quantities, *explained]

    def _said(self, find: Callable[..., Said], *arguments: object) -> Callable[[], Outcome]:
        return lambda: replies.reply(self.attempt, find(*arguments))

    def proposals(self) -> Iterator[Choice]:
        place, is_a_check = self.place, self.place.step.kind is Kind.CHECK
        proposed, rest = expressions_in(place, self.text)
        if is_a_check and not proposed and ("?" in self.text or is_a_question(self.text)):
            verdicts = re.findall(r"\b(pass|fail)(?:e?s)?\b", rest)
            proposed = [Expression(verdicts[0])] if len(verdicts) == 1 else []
            rest = re.sub(r"\b(?:pass|fail)\w*", "", rest)
        elif place.step.kind is not Kind.SIZE and not all(one.is_a_size for one in proposed):
            proposed = [one for one in proposed if not one.is_a_size]  # it only names the member
        if not 0 < len(proposed) <= _MOST_PROPOSALS or self.attempt.is_unmarked:
            return
        used = {None, *(id for one in proposed for id in one.ids)}
        if is_a_check and used != {None}:
            return
        terms = [term for term in self.cue.terms if place.id_of(term) not in used]
        if used != {None}:  # a symbol inside a formula is not what the formula is for
            terms = [term for term in terms if names_of(term) & words_of(rest)]
        others = [term for term in terms if place.id_of(term) != place.step.id]
        subject = place.id_of(others[0]) if others and others == terms else None
        likely = [p for p in proposed if not (p.ids or is_a_check) and is_a_likely_answer(place, p)]
        is_known = likely or any(as_an_operand(place, p, None) for p in proposed if not p.ids)
        is_whole = bool(used != {None} or as_sides(place, proposed, subject))
        if subject and not is_whole:
            may_be = any(p.is_a_size or may_be_a_value_of(place, p, subject) for p in proposed)
            subject = subject if may_be and (subject in place.operands or not is_known) else None
        left = words_of(rest) - framing("proposing").union(self.name, *map(names_of, terms[:1]))
        left -= words_of("multiply divide") if " by " in f"{rest} " else Words()
        # Beside a term, a number that is nothing like the answer may be about anything.
        is_plain = is_whole or not others or bool(place.operands if subject else likely)
        # Among other words, a number is tried only if it may be what it would be taken for.
        is_placed = is_whole or is_known or subject or is_a_check or proposed[0].is_a_size
        has_no_use = not place.operands and re.search("times|multipl|divid", self.text)
        is_stray = not is_placed and (has_no_use or left or not is_plain)
        is_open = re.search(r"\b(?:why|where|how|wh?at\w?(?! i ))\b", rest)
        if not (is_stray or (is_open and (likely or not proposed[1:]))):
            yield Choice(
                f"Is it {' or '.join(one.text for one in proposed)}?",
                self._said(tried, place, proposed, subject, rest),
                "proposal",
                _FROM_THE_SHEET * self.near.share_in(self.words - left) ** 2,
                is_plain and not left,
            )
        is_doubted = bool(left & framing("doubting"))
        if likely and (is_doubted or len(likely[-1].text) > 1):
            yield Choice(
                f"Is {likely[-1].text} the answer? If not, why not?",
                self._said(as_answers, place, likely[-1:], is_doubted),
                "proposal",
                _FROM_THE_SHEET * (1 if is_doubted else 0.9),
                is_doubted and not subject and left <= framing("doubting"),
            )

    def constants(self) -> Iterator[Choice]:
        reasons = why_these_numbers(self.place.solution, self.place.step, self.cue.numbers)
        if reasons:
            known = words_of(" ".join(reasons)) | framing("about_a_number") | self.name
            yield Choice(
                "Where does that number in the formula come from?",
                self._said(Said, [*map(Paragraph, reasons)], False),
                Want.WHY,
                (_FROM_THE_SHEET + _UNASKED) * self.near.share_in(known),
                self.words <= known,
            )

    def stock(self) -> list[Choice]:
        solution, step = self.place.solution, self.place.step
        steps, sides = [step, self.attempt.question.step], side_steps(solution, step)
        own = {Want.RULE: say(step.rule, solution.values), Want.WHY: why(solution, step.id)}
        found = []
        for stock in self.questions:
            is_here = any(map(stock.is_at, steps)) or any(map(stock.explains, sides))
            wants = [*map(Want, stock.then.split())]
            answer = stock.says or " ".join(own.get(want, "") for want in wants)
            nearness = self.near.to(stock.wordings, answer, Words() if stock.word else self.name)
            kind = stock.word or ("stock" if stock.says else wants[0])
            if kind == Want.RULE:  # with nothing nearer, the step's own rule is the best guess
                rank = _FALLBACK + nearness / 3 if self.words else _UNASKED
            elif stock.word and self.words and nearness < _SURE:
                rank = nearness**2
            elif stock.is_general:
                rank = (nearness + _UNASKED) * (1 if nearness >= _SURE else _GENERAL)
            elif is_here:
                is_its_own = step.kind.value not in stock.at.split()  # and not of all its kind
                rank = nearness + _UNASKED + 0.01 * (2 + is_its_own - 1.5 * stock.aside)
            else:
                rank = nearness**2 * (1 if any(map(stock.is_at, sides)) else _OF_ANOTHER_STEP)
            is_sure = nearness >= (_SURE if is_here else _AS_WORDED) and self._is_all_in(stock)
            title = self.near.nearest(stock.wordings, self.name) if stock.says else stock.question
            give = partial(replies.stock_reply, self.attempt, stock, title, is_here)
            found.append(Choice(title, give, kind, rank, is_sure, bool(stock.word)))
        least = sorted(choice.nearness for choice in found)[-2] + _CLEAR_LEAD
        return [c._replace(is_sure=c.is_sure and c.nearness >= least) for c in found]

    def _is_all_in(self, stock: StockQuestion) -> bool:
        """Whether one wording has nearly all of the sentence's words, and few others."""
        wordings = [*map(words_of, stock.wordings)]
        if len(own := self.words - self.name) < 2 or self.words in wordings:
            return any(own == words - self.name != set() for words in wordings)
        brief = (words for words in wordings if len(words - self.name - own) < len(own) / 2)
        return any(self.near.share_in(self.name | words) > 0.85 for words in brief)

    def quantities(self) -> Iterator[Choice]:
        place = self.place
        has_a_factor = place.step.kind is Kind.FACTOR or any(map(factor_named, self.cue.terms))
        valued = terms_valued(place, self.cue.numbers, among_factors=not has_a_factor)
        terms = [*{term.name: term for term in [*self.cue.terms, *valued]}.values()]
        terms.sort(key=lambda term: place.id_of(term) not in place.operands)
        terms = [*filter(factor_named, terms)] or [*filter(place.id_of, terms)]
        asks_its_meaning = self.cue.want is Want.TERM and not re.search(_OF_ITS_USE, self.text)
        if not terms:
            return
        named = Words().union(*map(names_of, terms))
        is_a_factor, ids = bool(factor_named(terms[0])), [*map(place.id_of, terms)]
        values = values_named(self.words - named) if is_a_factor else []
        with_why = self.cue.want is Want.WHY and is_a_factor
        known = framing("about_a_quantity").union(self.name, named, *map(framing, values))
        known |= words_of("why" * with_why) | {w for w in self.words if valued and w[0].isdigit()}
        steps = [place.solution.steps[id] for id in ids if id in place.solution.steps]
        is_elsewhere = bool(values and values_named(self.words - named - self.name))
        is_apt = not asks_its_meaning and (is_elsewhere or ids != [place.step.id])
        is_apt = is_apt and bool(
            is_a_factor or place.operands or all(place.shows(id or "") for id in ids)
        )
        is_apt = is_apt or any(s.found == SUPPLIED and s.id in place.operands for s in steps)
        names = [
            factor_named(t) or place.symbols[id or ""] for t, id in zip(terms, ids, strict=True)
        ]
        is_brief = is_a_factor or bool(valued) or len(self.text.split()) <= _FEW_WORDS
        goes_on = f"Does {listing(names, 'or')} go on {listing([*map(symbol, values)], 'or')}?"
        yield Choice(
            goes_on if values else f"What about {listing(names)} here?",
            self._said(about, place, terms, self.words, with_why),
            "quantity",
            (_FROM_THE_SHEET + _UNASKED) * self.near.share_in(known) * (1 if is_apt else 0.5),
            is_apt and is_brief and self.words <= known,
        )

    def cued(self, also_known: Words) -> Iterator[Choice]:
        """The help that a turn of phrase asks for. With none, a term's meaning may be wanted."""
        cue = self.cue if self.cue.want else self.cue._replace(want=Want.TERM)
        if not cue.want or (cue.want is Want.TERM and not (cue.terms or cue.unknown)):
            return
        known = cue_words(cue.want) | self.name | also_known
        if cue.want is not Want.WHY:  # small talk, and one word that is not of the subject
            known |= framing("chatting")
            strange = [w for w in self.words - known if w.isalpha() and not self.near.knows(w)]
            known |= Words(strange if len(strange) == 1 else ())
        if cue.want is Want.TERM:
            known = known.union(*map(names_of, cue.terms))
            known |= {word for word in words_of(cue.unknown) if not self.near.knows(word)}
        elif cue.want is Want.LOST and not cue.numbers:  # despair has words of its own
            known |= {word for word in self.words if not self.near.knows(word)}
        elif cue.want in (Want.UNITS, Want.FORMULA):
            known |= words_of(" ".join(self.in_view.symbols))
        stock = (q.question for q in self.questions if q.then == cue.want and not q.says)
        names = " and ".join(term.name for term in cue.terms) or cue.unknown
        usual = f"What is meant by {names}?" if cue.want is Want.TERM else "How do I start?"
        nearness = _FROM_THE_SHEET * self.near.share_in(known)
        nearness = nearness + _UNASKED if self.cue.want not in (None, Want.LOST) else nearness / 2
        is_sure = bool(self.cue.want) and self.words <= known
        give = partial(replies.answer, self.attempt, cue)
        yield Choice(next(stock, usual), give, cue.want, nearness, is_sure)
