"""Says why something was left unread, where a check may hang on it."""

from collections.abc import Iterable

from poverka.common.text import Text, shorten
from poverka.records.protocols.text.lines import Line


def _quote(line: Line) -> str:
    return shorten(line.flat)


def _listed(titles: Iterable[Text]) -> Text:
    distinct = list(dict.fromkeys(titles))
    return Text(" or ".join(f"“{one('en')}”" for one in distinct), " или ".join(f"«{one('ru')}»" for one in distinct))


def may_be(line: Line, titles: Iterable[Text]) -> Text:
    found, names = _quote(line), _listed(titles)
    return Text(
        f"`{found}` was not read: it may be {names.en}, but its label or its unit leaves that unsure",
        f"`{found}` не прочитано: возможно, это {names.ru}, но по подписи и единице этого утверждать нельзя",
    )


def fits_several(line: Line, titles: Iterable[Text]) -> Text:
    found, names = _quote(line), _listed(titles)
    return Text(
        f"`{found}` was not read: it fits more than one field ({names.en})",
        f"`{found}` не прочитано: подходит к нескольким полям ({names.ru})",
    )


def differ(one: Line, other: Line, title: Text) -> Text:
    first, second, name = _quote(one), _quote(other), _listed([title])
    place = other.paragraph.where._replace(file="")
    return Text(
        f"{name.en} is given as `{first}` and as `{second}` ({place.describe('en')}), so neither was read",
        f"для поля {name.ru} указано и `{first}`, и `{second}` ({place.describe('ru')}), поэтому оно не прочитано",
    )


def of_no_item(line: Line, title: Text, items: Text) -> Text:
    found, name = _quote(line), _listed([title])
    return Text(
        f"`{found}` ({name.en}) was not read: it is not clear which of the {items('en').lower()} it is for",
        f"`{found}` ({name.ru}) не прочитано: неясно, к какой позиции списка «{items('ru')}» оно относится",
    )


def of_unread_item(line: Line, item: str) -> Text:
    found = _quote(line)
    return Text(
        f"`{found}` was not read, nor anything else that stands under {item}",
        f"`{found}` не прочитано, как и всё остальное, что относится к {item}",
    )


def gap_in_series(number: int, title: Text) -> Text:
    name = _listed([title])
    return Text(
        f"reading no. {number} of {name.en} could not be read", f"не прочитано значение № {number} в ряду {name.ru}"
    )


def unclear_answer(line: Line, title: Text) -> Text:
    found, name = _quote(line), _listed([title])
    return Text(
        f"{name.en} was not read: `{found}` says both yes and no",
        f"поле {name.ru} не прочитано: в `{found}` есть и положительный, и отрицательный ответ",
    )


def may_be_refused(line: Line, title: Text) -> Text:
    found, name = _quote(line), _listed([title])
    return Text(
        f"{name.en} was not read: `{found}` may mean that it failed, but does not say so outright",
        f"поле {name.ru} не прочитано: `{found}` может означать отрицательный результат, но прямо он не указан",
    )


def marked_as_failed(title: Text) -> Text:
    name = _listed([title])
    return Text(
        f"the protocol marks {name.en} as not conforming; see whether the data read here show why",
        f"в протоколе для {name.ru} отмечено несоответствие; проверьте, видна ли его причина в прочитанных данных",
    )


def nearly(line: Line, demanded: str, title: Text) -> Text:
    found, name = _quote(line), _listed([title])
    return Text(
        f"{name.en} was not read: `{found}` may be the method's `{demanded}`, misspelt or cut short",
        f"поле {name.ru} не прочитано: возможно, `{found}` — это `{demanded}` из методики с опечаткой или в сокращении",
    )
