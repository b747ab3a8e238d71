"""Holds a user's words file against the methods: a wording that is taught for nothing would be lost in silence."""

import re
from collections.abc import Iterable, Iterator

from poverka.common.data import PoverkaError, where_is
from poverka.common.text import Text, did_you_mean, join, shorten
from poverka.engine.compile.method import Method
from poverka.records.protocols.text.words import stem
from poverka.records.protocols.vocabulary.words_file import KEY, WordList, shipped_words

_WORD = re.compile(r"[^\W\d_]{3,}")


def refuse_unknown_meanings(taught: WordList, methods: Iterable[Method]) -> None:
    """Raise for a key or a title that none of the methods has. Only as many are loaded as it takes."""
    unknown = list(dict.fromkeys(meaning for _, meaning in taught.words))
    names: dict[str, None] = {}
    for method in methods if unknown else ():
        own = dict.fromkeys(_names(method))
        stems = {one for name in own for one in _stems(name)}
        unknown = [meaning for meaning in unknown if meaning not in own and not _is_worded_in(meaning, stems)]
        if not unknown:
            return
        names |= own
    for meaning in unknown:
        name = shorten(meaning)
        message = Text(
            f"no method has a field, a check or a title `{name}`",
            f"ни в одной методике нет поля, проверки или названия `{name}`",
        )
        hint = Text(
            "the method's wording goes before the colon, and the laboratory's after it",
            "перед двоеточием пишут формулировку методики, а после него — формулировку лаборатории",
        )
        raise PoverkaError(join("; ", [message, did_you_mean(meaning, names) or hint]), where_is(meaning))


def _is_worded_in(meaning: str, stems: set[str]) -> bool:
    return not KEY.fullmatch(meaning) and stems.issuperset(_stems(meaning))


def _stems(text: str) -> Iterator[str]:
    return map(stem, _WORD.findall(text))


def _names(method: Method) -> Iterator[str]:
    """Give every key, title and wording that the method and its own words files have."""
    for scope in (method.inputs, *method.inputs.lists()):
        for member in scope.walk():
            yield from (member.path, *member.title, *member.statement.also)
            if scope.parent:
                yield f"{scope.path}.{member.path}"
    for rule in method.rules:
        yield from (rule.id, *rule.title)
    for choice in method.declared.choices.values():
        for name, option in choice.options.items():
            yield from (name, *(option.title or ()), *option.also)
    for words in shipped_words(method):
        yield from (text for pair in words.words for text in pair)
        yield from (*words.minor, *words.counted)
