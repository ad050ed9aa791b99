"""Putting a sentence into the spelling that the cues are written in."""

import re
import unicodedata
from functools import lru_cache

from tutor.study.teaching.glossary.lookup import is_a_typo_of

_SHORTHAND = {
    "what": "wat wut wht whut wot waht whta wha wath wats",
    "what is": "whats wuts whts wots whatis watz",
    "what does": "whatdoes",
    "what do you mean": "wdym",
    "where": "wher wheer whre wer wehre whr",
    "where is": "wheres wers",
    "which": "wich whch witch whic wch",
    "why": "wy whi whyy hwy",
    "why is": "whys",
    "how": "hw hwo",
    "how is": "hows",
    "how to": "howto",
    "who is": "whos",
    "that is": "thats",
    "it is": "its",
    "i am": "im",
    "i have": "ive",
    "i do not know": "idk dunno idek idfk donno",
    "i do not get it": "idgi",
    "do not": "dont dnt dun",
    "does not": "doesnt",
    "did not": "didnt",
    "is not": "isnt aint",
    "are not": "arent",
    "has not": "hasnt havent",
    "can not": "cant cannot cnt",
    "you": "u ya",
    "your": "ur",
    "know": "kno knw",
    "please": "pls plz plss plez",
    "through": "thru",
    "this": "dis ths tihs",
    "the": "teh da",
    "should": "shud shld",
    "supposed": "sposed spose",
    "give me": "gimme",
    "going to": "gonna",
    "formula": "eq eqn formulas formulae equations",
    "help": "hlp halp hepl",
    "mean": "meen maen",
    "means": "meens",
    "meaning": "def defn",
    "units": "unit unts",
    "table": "tbl tables tabel tabl",
    "calculate": "calc",
    "column": "colum col colmn coloumn collumn",
    "row": "rows",
    "because": "bc cuz coz",
    "what the": "wtf wth",
}
_WRITTEN_OUT = {short: full for full, shorts in _SHORTHAND.items() for short in shorts.split()}
# The words that a cue turns on, and which are long enough to be told when mistyped.
_KEY_WORDS = (
    "formula equation calculate compute multiply divide convert meaning definition define explain "
    "understand confused confusing purpose reason supposed begin start approach chart units "
    "decimal multiplier "
    "inches pounds answer example steps smaller difference different impossible measured located"
)
_OTHER_WORDS = "stars stark smart being began uniform reasonable stops stems stress defined inched"


@lru_cache(maxsize=8192)
def _respelled(word: str) -> str:
    word = re.sub(r"(.)\1{2,}", r"\1", word)
    if word in _WRITTEN_OUT:
        return _WRITTEN_OUT[word]
    keys = _KEY_WORDS.split()
    if len(word) < 5 or word in keys or word in _OTHER_WORDS.split():
        return word
    return next((key for key in keys if is_a_typo_of(word, key)), word)


def in_plain_spelling(text: str) -> str:
    """Respell in small letters and single spaces, with no punctuation but the question mark."""
    text = re.sub(r"['’`]", "", unicodedata.normalize("NFKC", text).casefold())
    plain = " ".join(map(_respelled, re.findall(r"\w+|\?", text)))
    plain = re.sub(r"\b(how|where) 2\b", r"\1 to", plain)
    plain = re.sub(r"\b(\w+) \1\b", r"\1", plain)
    plain = re.sub(r"^((?:but|and|so|ok) )?y\b(?! y\b| axis)", r"\1why", plain)
    plain = re.sub(r"\b(what|where|which \w+|why|how) r\b(?= \w)", r"\1 are", plain)
    return re.sub(r"^were\b", "where", plain)
