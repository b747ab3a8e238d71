"""Reads the answers that need their question: «да», «отсутствуют», «выполнено», a tick, or one of two options."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from poverka.records.protocols.layout.cells import TICK
from poverka.records.protocols.outcomes.subjects import Named, Subject
from poverka.records.protocols.text.answers import ABSENCE, DEFECT, NOT, Answer, Sense, are_opposite, statements_in
from poverka.records.protocols.text.lines import TICKED, Line
from poverka.records.protocols.text.terms import stems
from poverka.records.protocols.text.words import Words, stems_of

_DONE = stems("выполнен вып выполняется соблюдён соблюдается проведён произведён проводился проводилось проводилась")
_REPLY = re.compile(
    r"""(?: ^ | (?<=[:?–—/-]) | (?<=\s\s)(?<!\s{3}) ) \s*+
    (?: (?P<yes> да | yes )
      | (?P<no> нет | no )
      | (?P<present> есть | име[ею]тся | выявлен[оы]? | обнаружен[оы]? )
      | (?P<absent> none | отсутству[ею]т | не\s+(?:выявлен|обнаружен)[оы]? )
      | (?P<normal> норма? | уд | б/з | штатно | принято | соответствие )
      | (?P<abnormal> не\s+норма )
    ) (?= \s*(?:[.,;/(\n]|$) | \s\s )""",
    re.VERBOSE | re.IGNORECASE,
)
_MARK = re.compile(rf"[✓✔√]|{TICKED}|\(\+\)|(?:^|(?<=[:\s]))[+vV](?=\s*(?:[.,]?$|;))|(?P<cross>[✗✘❌])")
_BOX_BEFORE = re.compile(rf"(?:{TICKED})\s*(?:\w+\s+)?$")
_BOX_AFTER = re.compile(rf"[\s:]*(?:{TICKED})")
_WITH = re.compile(r"\b(?:(?P<with>с|со|with)|без|without)\s+$", re.IGNORECASE)
_CLAUSE_END = re.compile(r"\s*(?:[.,;(]|$|в полном)|\s\s|\s*\n\s*[А-Я]")
_OR = re.compile(r"[\w\s.]*(?:[/(\\]|\bили\b|\bor\b)[\s()]*")


def answers_to(question: str, line: Line, words_of: Callable[[str], Words]) -> list[Answer]:
    """Find all that a line answers. `question` is its label, and a reply after a colon has one of its own."""
    text = line.text
    stated = statements_in(text, words_of(text))
    replies = {_reply(found): found.lastgroup for found in _REPLY.finditer(text)}
    bare = [reply for reply in replies if not any(one.start < reply.end and reply.start < one.end for one in stated)]
    answers = _chosen(line, sorted([*stated, *bare], key=lambda answer: answer.start))
    for reply in [one for one in answers if one.sense is Sense.REPLY]:
        start = text.rfind(";", 0, reply.start) + 1
        own = _REPLY.sub("", text[start : reply.start]).strip(" /")
        asked = [one for one in answers if one in stated and start <= one.start < reply.start][-1:]
        is_of_presence = replies[reply._replace(is_open=False)] in ("present", "absent")
        meant = _as_reply_to(own or question, words_of, reply, is_of_presence=is_of_presence)
        answers = [meant if one is reply else one for one in answers if one not in asked]
    marks = [_as_reply_to(question, words_of, mark) for mark in _marks(text)]
    return sorted([*(answers or marks), *_done(text, words_of(text))], key=lambda answer: answer.start)


def is_bare_reply(text: str) -> bool:
    """Tell a text that is only «да», «нет», both of them, or a tick."""
    found = [*_REPLY.finditer(text)]
    is_all = bool(found) and not _REPLY.sub("", text).strip(" ./")
    return bool(TICK.fullmatch(text)) or (is_all and all(_reply(one).sense is Sense.REPLY for one in found))


def self_evident(sentence: Line, named: Sequence[Named]) -> list[tuple[Subject, Answer]]:
    """Read the subjects that answer for themselves: «☒ Осмотр», «Осмотр да», «без подавления»."""
    printed, offset = sentence.paragraph.text, sentence.offset  # a line has lost its boxes
    found = []
    for subject, start, end in sentence.chosen(named):
        word = _WITH.search(sentence.text, 0, start) if subject.field and subject.field.default else None
        if word:
            found.append((subject, Answer(bool(word["with"]), Sense.REPLY, word.start(), end)))
        elif reply := _REPLY.fullmatch(sentence.text[end:].rstrip(".")):
            found.append((subject, _reply(reply)._replace(start=end, end=len(sentence.text), is_sure=False)))
        elif _BOX_BEFORE.search(printed, 0, offset + start) or _BOX_AFTER.match(printed, offset + end):
            found.append((subject, Answer(True, Sense.DONE, start, end)))
    both_ways = {one for (one, said), (other, rival) in pairwise(found) if one is other and are_opposite(said, rival)}
    return [pair for pair in found if pair[0] not in both_ways]


def _reply(found: re.Match[str]) -> Answer:
    kind = found.lastgroup or 0
    sense = Sense.CONFORMS if kind in ("normal", "abnormal") else Sense.REPLY
    return Answer(kind in ("yes", "present", "normal"), sense, *found.span(kind))


def _marks(text: str) -> Iterator[Answer]:
    for mark in _MARK.finditer(text):
        yield Answer(not mark["cross"], Sense.REPLY, *mark.span())


def _done(text: str, words: Words) -> Iterator[Answer]:
    """Read «выполнено» where it ends its clause. «Выполнено по п. 7» awaits its outcome."""
    for index, word in enumerate(words):
        if word.stem in _DONE and _CLAUSE_END.match(text, word.end):
            is_negated = index > 0 and words[index - 1].stem == NOT
            yield Answer(not is_negated, Sense.DONE, word.start, word.end)


def _as_reply_to(
    question: str, words_of: Callable[[str], Words], reply: Answer, *, is_of_presence: bool = False
) -> Answer:
    """«Нет» is a no after «Пригоден», a yes after «Повреждения», and unsure after «Отсутствие повреждений»."""
    words = words_of(question)
    asked = next(iter(statements_in(question, words)), None)
    if DEFECT in stems_of(words) and (not asked or asked.sense is Sense.SOUND):
        asks_for_none = (ABSENCE in stems_of(words) or bool(asked and asked.is_yes)) and not is_of_presence
        is_sure = reply.is_yes or not asks_for_none
        return reply._replace(is_yes=reply.is_yes == asks_for_none, sense=Sense.SOUND, is_sure=is_sure)
    if asked:
        reply = reply._replace(is_yes=asked.is_yes == reply.is_yes, sense=asked.sense)
    return reply._replace(is_sure=not is_of_presence)


def _chosen(line: Line, answers: list[Answer]) -> list[Answer]:
    """Of a form's «годен / не годен» keep the option that is underlined, or else mark both as open."""
    settled = list(answers)
    for one, other in pairwise(answers):
        if one not in settled or not are_opposite(one, other):
            continue
        chosen = line.chosen([one, other])
        between = line.text[one.end : other.start]
        if len(chosen) == 1:
            settled.remove(other if one in chosen else one)
        elif _OR.fullmatch(between) or (not between.strip(" .,\n") and one.sense is not Sense.SOUND):
            settled = [each._replace(is_open=True) if each in chosen else each for each in settled]
    return settled
