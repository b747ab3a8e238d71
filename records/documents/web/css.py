"""The little of CSS that changes what a page says: marks on text, and what is hidden."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from poverka.common import limits
from poverka.records.documents.package import Element
from poverka.records.documents.refusals import TOO_MUCH_TEXT, refuse_past

_CENTIMETRES = {"cm": 1, "mm": 0.1, "in": 2.54, "pt": 2.54 / 72, "px": 2.54 / 96, "": 2.54 / 96, "%": 0.17, "em": 0.42}
_WANTED = re.compile(
    "display|visibility|mso-hide|text-decoration|vertical-align|position|top|font-family|font-size|white-space"
    "|float|flex-direction|grid-template-columns|list-style|(page-)?break-"
)
_SIMPLE = re.compile(r"([a-z][a-z0-9]*|\*)?((?:[.#][\w-]+)*)", re.I)


class _Rule(NamedTuple):
    weight: tuple[int, int, int, int]  # ids, classes, tags, then the order of writing
    path: list[frozenset[str]]  # what the ancestors and, last, the element must bear: `td`, `.old`, `#total`
    properties: dict[str, str]


def declarations(text: str) -> dict[str, str]:
    pairs = (one.partition(":") for one in text.lower().split(";"))
    return {name.strip(): value.strip() for name, _, value in pairs if value}


def centimetres(length: str | None) -> float:
    found = re.match(r"\s*([0-9]{1,9}(?:\.[0-9]*)?|\.[0-9]+)\s*([a-z%]*)", length or "")
    return float(found[1]) * _CENTIMETRES.get(found[2], 0) if found else 0


def for_print(media: str) -> bool:
    media = media.strip().lower()
    return not media or any(re.fullmatch(r"\s*(only\s+)?(print|all)\s*", one) for one in media.split(","))


class StyleSheet:
    """Knows selectors made of tags, classes and ids, alone or under ancestors."""

    def __init__(self, text: str) -> None:
        self._rules: dict[str, list[_Rule]] = defaultdict(list)
        self._steps = 0
        # Reports joined into one page repeat their rules, and only the last copy tells.
        for (selectors, body), order in {rule: n for n, rule in enumerate(_printing_rules(text))}.items():
            properties = {name: value for name, value in declarations(body).items() if _WANTED.match(name)}
            for selector in selectors.split(",") if properties else ():
                if path := _path(selector):
                    marks = [mark[0] for step in path for mark in step]
                    weight = (marks.count("#"), marks.count("."), len(marks), order)
                    self._rules[min(path[-1], default="*")].append(_Rule(weight, path, properties))

    def properties(self, element: Element) -> dict[str, str]:
        marks = _marks(element)
        rules = [rule for mark in (*marks, "*") for rule in self._rules.get(mark, ())]
        layers = [rule.properties for rule in sorted(rules, key=lambda one: one.weight) if self._fits(rule, element)]
        found: dict[str, str] = {}
        for layer in (*layers, declarations(element.get("style", ""))):
            found |= {name: value for name, value in layer.items() if "!" in value or "!" not in found.get(name, "")}
        return {name: value.partition("!")[0].strip() for name, value in found.items()}

    def _fits(self, rule: _Rule, element: Element) -> bool:
        *wanted, own = rule.path
        self._step()
        if not own <= _marks(element):
            return False
        for ancestor in element.iterancestors() if wanted else ():
            self._step()
            if wanted and wanted[-1] <= _marks(ancestor):
                wanted.pop()
        return not wanted

    def _step(self) -> None:
        self._steps += 1
        refuse_past(limits.DOCUMENT_ELEMENTS, self._steps, TOO_MUCH_TEXT)


def _marks(element: Element) -> set[str]:
    return {element.tag, f"#{element.get('id', '')}", *(f".{name}" for name in element.get("class", "").split())}


def _path(selector: str) -> list[frozenset[str]]:
    path = []
    for step in selector.replace(">", " ").split():
        if not (found := _SIMPLE.fullmatch(step)):
            return []
        tags = {found[1].lower()} - {"*"} if found[1] else set()
        path.append(frozenset(tags | set(re.findall(r"[.#][\w-]+", found[2]))))
    return path


def _printing_rules(text: str) -> Iterator[tuple[str, str]]:
    """Each rule's selectors and body, without those meant for the screen alone."""
    text = re.sub(r"/\*.*?(?:\*/|\Z)|<!--|-->", " ", text, flags=re.S)
    heads: list[str] = []
    skipped = 0  # of the open blocks
    pieces = re.split("([{}])", text)
    for piece, brace in zip(pieces[::2], pieces[1::2], strict=False):
        if brace == "{":
            heads.append(piece.rpartition(";")[2].strip())
            skipped += _is_skipped(heads[-1])
        elif heads:
            head = heads.pop()
            if not skipped and not head.startswith("@"):
                yield head, piece
            skipped -= _is_skipped(head)


def _is_skipped(head: str) -> bool:
    return head.startswith("@") and not (head.startswith("@media") and for_print(head.removeprefix("@media")))
