"""The turns of phrase that tell what a sentence wants. The weightiest that matches decides."""

import re
from enum import StrEnum
from functools import cache

from tutor.study.teaching.sentences.nearness import Words, words_of


class Want(StrEnum):
    TERM = "term"
    WHERE = "where"
    FORMULA = "formula"
    UNITS = "units"
    WHY = "why"
    START = "start"
    LOST = "lost"
    ANSWER = "answer"
    EXAMPLE = "example"
    RULE = "rule"
    SIGNS = "signs"
    TYPING = "typing"  # how to type a power or a root
    MISTAKE = "mistake"  # what was wrong with the last try


_UNIT = (
    r"(?:ps[fi]|ksi|p[lc]f|pli|kips?|lbs?|pounds?|inch(?:es)?|feet|foot|ft|mm|meters?|metres?|"
    r"[mk]pa|kn|kg|newtons?|percent(?:age)?|decimal|fraction|metric|imperial|si|in[234]|millions?|"
    r"tons?|celsius|centigrade|fah?renheit|yards?|thousands)"
)
_I = r"(?:i|we|you|one)"
_PLACE = r"(?:table|chart|row|page|book|textbook|handout|supplement|appendix|footnote|cell|tab)"
_BARE_WORDS = 2  # a term with no more than this is a question by itself
_ANY = r"(?: \S+){0,6}"

# The patterns of each want and weight. Of two wants that weigh the same, the first here wins.
_CUES = {
    (Want.WHY, 9): (
        r"why|how come|what for|what(?: is)? the (?:point|purpose|reason|logic|idea|use of)",
        r"(?:for )?what (?:reason|purpose)|the (?:reason|purpose|logic|physics|rationale)",
        r"who cares|so what \?|so what$|ha(?:ve|s) to do with",
        r"what is (?:this|it|that)(?: \w+)? for|what difference does|what good",
        rf"(?:does|do|should|is){_ANY} (?:matter|care|important)|intuition|justif\w+",
        r"reasons?|reasoning|purpose|ever (?:need|use)|point of|the idea behind|significance",
    ),
    (Want.UNITS, 8): (
        r"units|unitless|dimensionless|measured in|convert\w*|conversion",
        rf"{_UNIT}{_ANY} or(?: \S+){{0,3}} {_UNIT}|{_UNIT} or in|in or (?:\w+ )?{_UNIT}",
        rf"(?:turn|change|get|go from) {_UNIT} (?:in)?to",
        r"(?:cubed|squared) or|comes? out in",
    ),
    (Want.UNITS, 6): (
        rf"(?:in|into|to|as|as an?|use|want|wants|be|is it|it is) (?:\w+ )?{_UNIT}",
        rf"{_UNIT} (?:and|vs) {_UNIT}|{_UNIT} (?:is )?(?:ok|okay|right|fine|correct)",
        r"(?<!as )in what(?: \?|$)",
    ),
    (Want.WHERE, 8): (
        r"where",
        rf"(?:which|what)(?! is (?!the)) (?:\w+ ){{0,2}}(?:{_PLACE}|columns?|line|section of|"
        r"part of the)",
        r"can not (?:find|locate|see)|(?:do|could) not (?:find|see)|not finding|location",
        r"is there a (?:list|chart|table)",
        r"look (?:\w+ )?up|lookup|located|listed|printed|someplace|somewhere|anywhere to",
        r"source",
    ),
    (Want.WHERE, 5): (_PLACE, r"find|should i (?:be )?look\w*|do i (?:look|read)|point me to"),
    (Want.FORMULA, 8): (
        r"formula|equation|the math|maths|expression|rearrang\w+",
        r"(?:which|what|list|all the) (?:\w+ ){0,2}(?:factors|adjustments|cs|multiplier)",
        rf"how{_ANY} (?:calculated?|computed?|work(?:ed)? out|combined?|derived?|solve for|"
        r"together|related?)|put together",
    ),
    (Want.FORMULA, 5): (
        rf"how (?:do {_I}|to|can {_I}|would {_I}|should {_I}|is) (?:\w+ )?(?:get|find|found)",
        r"calculate|calculation|compute|figure out the|work out|relation\w*",
    ),
    (Want.START, 8): (
        rf"(?:where|how) (?:do|to|should|can|would|shall|does)(?: {_I})?(?: \w+)? (?:start|"
        r"begin)",
        rf"where{_ANY} (?:start|begin)|hints?|clue (?:please|for)|(?:a|any|small) clue|nudge",
    ),
    (Want.START, 7): (
        r"start|started|starting|begin|approach|first (?:step|thing|move)|step (?:one|1)|steps",
        rf"what (?:\w+ ){{0,3}}{_I}(?: \w+){{0,3}} (?:do|doing|type|enter|put|write)(?! mean)",
        r"what (?:\w+ ){0,4}(?:asking|asked|want|wants|looking for|supposed|meant to)",
        r"what (?:is )?(?:next|now|first)|now what|next step|then what|what to (?:do|type)",
        r"(?:walk|talk|take|guide) me|push|a (?:tip|pointer|hand)|get going|right direction",
        r"already (?:do|did|done)",
        r"(?:just|i) guess|at random|trial and error|procedure|strategy|game plan|proceed",
        r"(?:the|this) question|rephrase|reword|break (?:it|this)|go about|tackle",
        r"set (?:\w+ )?up",
    ),
    (Want.START, 4): (
        rf"how (?:do {_I}|to|can {_I}|should {_I}|would {_I}|am i|does (?:this|it))",
        r"what (?:\w+ )?am i|what do i|what should|teach me|guid\w+|instructions?|tips?",
        r"task|goal",
    ),
    (Want.START, 3): (r"help|assist\w*|^how|explain|advice|suggest\w*",),
    (Want.LOST, 10): (
        r"why (?:did|do|am) i (?:\w+ ){0,2}(?:major|class|course|architecture|stupid|dumb)",
    ),
    (Want.LOST, 4): (
        r"lost|stuck|confus\w+|no idea|no clue|clueless|give up|giving up|hate",
        r"(?:^|i )do not know",
        r"not (?:\w+ )?(?:understand\w*|get|getting|follow\w*)|sense",
        r"understand(?:ing)? nothing|can not do|i can not|impossible|too (?:hard|much|many)",
        r"over my head|entiendo|comprends|verstehe|entendo|none of",
        r"going to fail|going on|never (?:learn|cover|did|taught)\w*",
    ),
    (Want.LOST, 2): (
        r"u+g+h+|a+r*g*h+|^a$|bru+h+|huh|hm+|u+m+|uh+|eh|omg|god|smh|fml|sos|wha+t+ \?",
        r"^what$|^\?",
        r"what the|stupid|dumb|sucks?|cry\w*|tired|brain|head|hurts?|gibberish|nonsense",
        r"hopeless",
        r"hard|difficult|panic\w*|overwhelm\w+|frustrat\w+|kill|dying|cooked|blank|greek|sorry",
        r"fuck\w*|shit|damn|hell|not sure|unsure|nothing|never|nope|everything|anything",
        r"dropping",
    ),
    (Want.ANSWER, 9): (
        r"(?:tell|give|show) (?:me )?(?:the )?(?:right |correct )?(?:answer|solution)",
        r"what is the (?:right |correct )?answer(?: \?)?$|just tell me$",
        r"^answer(?: please| \?)*$",
    ),
    (Want.EXAMPLE, 9): (
        r"(?:an|a|worked|another|similar|any|some) (?:\w+ )?examples?|^examples?|"
        r"^show me(?: how)?(?: please| \?)*$",
    ),
    (Want.MISTAKE, 10): (
        r"(?:why|how) (?:is|was|am) (?:this|that|it|i|mine|my \w+) (?:wrong|incorrect|"
        r"not right)",
        r"what (?:did|am|have) i (?:do|doing|done|get) wrong|what is wrong",
        r"my (?:mistake|error)",
        r"where did i go wrong",
    ),
    # These count only in a sentence that names a term, but for the plainest.
    (Want.TERM, 9): (
        r"(?<!i )means?|significa|meaning|meant by|stands? for|short for|defin\w+|abbreviation",
        r"represents?",
        r"never (?:seen|heard)|the word|this word|word for|what word|plain english|synonym",
    ),
    (Want.TERM, 7): (
        r"what (?:\w+ )?(?:is|are) (?:that|it|this|they|those)(?: \?)?$|what (?:that|it|this) is",
        r"as in what|is which|like i am",
        r"difference between|different (?:from|than|to)|vs|versus",
    ),
    (Want.TERM, 5): (
        r"(?:what|who)(?: the)?(?: \w+)? (?:is|are)|what (?:\w+ ){1,4}(?:is|are)|is what|as in",
        r"explain\w*|tell me about|remind me|describe|what counts as|^what(?: an?)? \S+(?: \?)?$",
        r"not (?:know|understand|get) (?:what|the term)|not (?:know|understand|get) \w+(?: \w+)?$",
    ),
}


@cache
def cue_words(want: Want) -> Words:
    """The words that a want's cues are made of."""
    patterns = (pattern for (own, _), each in _CUES.items() if own is want for pattern in each)
    return words_of(re.sub(r"\\\w|\{[\d,]+\}", " ", " ".join(patterns)))


def cue_weights(sentence: str, names_a_term: bool) -> dict[Want, float]:
    """Weigh each want by its weightiest cue in a sentence, which is in plain spelling."""
    weights: dict[Want, float] = {want: 0 for want, _ in _CUES}
    for (want, weight), patterns in _CUES.items():
        if any(re.search(rf"(?<!\w)(?:{pattern})(?!\w)", sentence) for pattern in patterns):
            weights[want] = max(weights[want], weight)
    meaning = weights[Want.TERM]
    if names_a_term:
        is_bare = len(sentence.strip(" ?").split()) <= _BARE_WORDS
        weights[Want.TERM] = max(meaning - 0.5, 4.5 * is_bare)
    elif meaning:
        weights[Want.TERM] = 1.5 if weights[Want.LOST] > 1 else 2.5
    if weights[Want.START] == weights[Want.WHERE]:
        del weights[Want.WHERE]  # where do I start?
    return {want: weight for want, weight in weights.items() if weight}
