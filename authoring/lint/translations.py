"""Texts that a reader of one of the two languages would get in the other."""

import re
from collections.abc import Iterator

from poverka.authoring.lint.warning import Lint, warning
from poverka.common.text import Text, shorten
from poverka.engine.compile.declarations import Declarations
from poverka.engine.compile.references import placed
from poverka.grammar.source import Span
from poverka.grammar.syntax import RuleFile

# Codes and figures, such as `11.4.2`, `pH` and `МП-242`, read the same in both.
_ENGLISH = re.compile(r"[A-Za-z][a-z]{2}")
_RUSSIAN = re.compile(r"[А-ЯЁа-яё][а-яё]{2}")


def untranslated(file: RuleFile, declared: Declarations) -> Iterator[Lint]:
    for statement in (inner for outer in file.statements for inner in (outer, *outer.descendants())):
        for text in filter(None, (statement.title, statement.source)):
            if statement.kind != "document":  # a designation is quoted as printed
                yield from _one_language(statement.place, text)
    for one in placed(declared.top, declared.inputs):
        if (member := one.member) and not member.statement.title and _ENGLISH.search(member.name):
            message = Text(
                f"`{member.name}` has no title, so a Russian form shows this name",
                f"у `{member.name}` нет названия, поэтому в русской форме будет это имя",
            )
            fix = Text('add "Title" ru "Название" after the name', 'добавьте после имени "Title" ru "Название"')
            yield warning("untranslated", one.statement.place, message, fix)


def _one_language(place: Span, text: Text) -> Iterator[Lint]:
    shown = shorten(text.en, 40)
    if text.ru.strip():  # a proper name is given twice, which shows that it was thought of
        return
    if len(_RUSSIAN.findall(text.en)) > len(_ENGLISH.findall(text.en)):
        message = Text(f'"{shown}" has no English text', f'у "{shown}" нет английского текста')
        fix = Text('write the English first: "…" ru "…"', 'сначала пишется английский текст: "…" ru "…"')
        yield warning("untranslated", place, message, fix)
    elif _ENGLISH.search(text.en):
        message = Text(f'"{shown}" has no Russian text', f'у "{shown}" нет русского текста')
        yield warning("untranslated", place, message, Text('add ru "…" after it', 'добавьте после него ru "…"'))
