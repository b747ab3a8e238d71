"""Finds a record's method among the shipped rule files and the user's own."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from importlib import resources
from pathlib import Path
from threading import RLock
from typing import NamedTuple

from poverka.common import limits
from poverka.common.data import Location, PoverkaError, where_is
from poverka.common.files import read_kind, real_path
from poverka.common.text import Text, did_you_mean, fold, join, same, shorten
from poverka.engine.compile.errors import unknown_name
from poverka.engine.compile.loading import load
from poverka.engine.compile.method import Method
from poverka.engine.editions.changes import amended
from poverka.engine.editions.notices import amendment_head, read_amendment, stacked
from poverka.grammar.cache import parse_cached
from poverka.grammar.source import Source, error_at
from poverka.grammar.syntax import RuleFile, Statement

SUFFIX = ".rules"
SHIPPED = Path(str(resources.files("poverka.rules")))
BASE_LIBRARY = "verification"  # every method uses it without saying so


def read_source(path: Path) -> Source:
    if path.suffix.lower() != SUFFIX and path.exists():
        raise PoverkaError(
            Text(f"a rule file's name ends in {SUFFIX}", f"имя файла правил оканчивается на {SUFFIX}"),
            Location(str(path)),
        )
    content = read_kind(path, SUFFIX, limits.RULE_FILE_BYTES)
    try:
        text = content.decode("utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError as error:
        message = Text(
            "this is not UTF-8; save the file in that encoding", "это не UTF-8; сохраните файл в этой кодировке"
        )
        raise PoverkaError(message, Location(str(path), content.count(b"\n", 0, error.start) + 1)) from None
    return Source(str(path), text.replace("\r\n", "\n").replace("\r", "\n"))


def rule_paths(paths: Iterable[Path]) -> list[Path]:
    """List the files named, and the rule files inside the folders named."""
    found: dict[Path, Path] = {}
    for path in paths:
        inside = _visible_files(path) if path.is_dir() else [path]
        if not inside:
            raise PoverkaError(
                Text(f"this folder holds no {SUFFIX} file", f"в этой папке нет файлов {SUFFIX}"), Location(str(path))
            )
        found.update((real_path(file), file) for file in inside)
    return list(found.values())


def _visible_files(folder: Path) -> list[Path]:
    """List a folder's rule files, but not those of `.venv` or `.git`, nor an editor's hidden copies."""
    found = sorted(folder.rglob(f"*{SUFFIX}"))
    return [path for path in found if not any(part.startswith(".") for part in path.relative_to(folder).parts)]


def head(file: RuleFile) -> Statement | None:
    kinds = ("method", "library")
    return amendment_head(file) or next((statement for statement in file.statements if statement.kind in kinds), None)


def pinned(reference: str) -> str:
    """Take the edition from `id@edition`."""
    return reference.partition("@")[2].strip()


def _designation_key(text: str) -> str:
    return fold(text).replace(" ", "").replace("-", "")


class Card(NamedTuple):
    """What a method is known by, which takes no loading of it."""

    id: str
    title: Text
    designations: tuple[str, ...]
    is_own: bool  # the user's, and not shipped


class Catalog:
    """Finds methods and loads each once. Threads may share it.

    A user's method or library takes the place of a shipped one of the same name. A shipped amendment is named
    `<method>.<anything>.rules`.
    """

    def __init__(self, paths: Iterable[Path] = (), parsed: Iterable[RuleFile] = ()) -> None:
        files = [*(parse_cached(read_source(path)) for path in rule_paths(paths)), *parsed]
        self._given = files
        self._lock = RLock()  # held while a method is loaded, so that threads get the same one
        self._own = [file for file in files if not amendment_head(file)]
        self._own_amendments = [(file, notice) for file in files if (notice := amendment_head(file))]
        self._shipped: dict[str, RuleFile] = {}
        self._loaded: dict[Source, Method] = {}
        self._found: dict[str, list[Method]] = {}
        for file in self._own:
            if not head(file):
                self.load(file)  # says what is wrong with it
        for _, notice in self._own_amendments:
            self._amended_by(notice)  # or else a slip in the method's name would drop the amendment in silence

    def __reduce__(self) -> tuple[type[Catalog], tuple[list[Path], list[RuleFile]]]:
        """Send another process the user's files alone. It loads the methods itself."""
        return Catalog, ([], self._given)

    @cached_property
    def _shipped_names(self) -> list[str]:
        return sorted(path.stem for path in SHIPPED.glob(f"*{SUFFIX}") if "." not in path.stem)

    def _named(self, name: str) -> RuleFile | None:
        """Find the method or library of a name: the user's, or else the shipped one."""
        own = None
        for file in self._own:
            found = head(file)
            if not found or found.name != name:
                continue
            if own:
                other = own.source.path
                message = Text(f"`{name}` is also defined in {other}", f"`{name}` определено также в {other}")
                raise error_at(found.place, message)
            own = file
        if own is None and name in self._shipped_names:
            return self._shipped_file(name)
        return own

    def _of_kind(self, kind: str, name: str) -> RuleFile | None:
        file = self._named(name)
        found = head(file) if file else None
        return file if found and found.kind == kind else None

    def _shipped_file(self, stem: str) -> RuleFile:
        with self._lock:
            if stem not in self._shipped:
                self._shipped[stem] = parse_cached(read_source(SHIPPED / f"{stem}{SUFFIX}"))
            return self._shipped[stem]

    def _heads(self, kind: str) -> dict[str, Statement]:
        names = [*self._shipped_names, *(found.name for file in self._own if (found := head(file)))]
        heads = {name: head(file) for name in names if (file := self._named(name))}
        return {name: found for name, found in heads.items() if found and found.kind == kind}

    def load(self, file: RuleFile) -> Method:
        """Compile a method or library as it is written; for an amendment, the edition that it makes."""
        with self._lock:
            if file.source not in self._loaded:
                self._loaded[file.source] = self._compile(file)
            return self._loaded[file.source]

    def _compile(self, file: RuleFile) -> Method:
        if notice := amendment_head(file):
            return self._edition(file, notice)
        return load([*self.libraries(file), file], as_written=True)

    def _amended_by(self, notice: Statement) -> RuleFile:
        name = notice.names[0]
        file = self._of_kind("method", name)
        if not file:
            fix = Text("give its file too, with --rules", "укажите и её файл через --rules")
            raise unknown_name(notice.span, Text("method", "неизвестная методика"), name, self._heads("method"), fix)
        return file

    def _amendments(self, name: str) -> list[RuleFile]:
        shipped = sorted(SHIPPED.glob(f"{name}.*{SUFFIX}")) if name in self._shipped else []
        own = [file for file, notice in self._own_amendments if notice.names == (name,)]
        return [*(self._shipped_file(path.stem) for path in shipped), *own]

    def _edition(self, file: RuleFile, notice: Statement) -> Method:
        """Compile the edition that an amendment makes. `file` may be an editor's newer text of one read before."""
        base = self._amended_by(notice)
        newest = read_amendment(file)
        path = Path(file.source.path).resolve()
        first = self.load(base)
        others = [read_amendment(one) for one in self._amendments(first.id) if Path(one.source.path).resolve() != path]
        earlier = [other for other in others if other.number <= newest.number]
        applied = stacked([*earlier, newest], first.edition, first.approved)
        tree = amended(base, applied)
        return load([*self.libraries(tree), tree], applied, as_written=True)

    def libraries(self, file: RuleFile) -> list[RuleFile]:
        """List those that a file uses, each after those that it uses itself. `use` takes a name, never a path."""
        own = head(file)
        ordered: list[RuleFile] = []
        met = {own.name} if own and own.kind == "library" else set()

        def visit(name: str, use: Statement | None) -> None:
            library = self._named(name)
            if use and not self._of_kind("library", name):
                raise unknown_name(use.place, Text("library", "неизвестная библиотека"), name, self._heads("library"))
            if library and name not in met:
                met.add(name)
                if use and len(met) > (most := limits.RULE_IMPORTS):
                    raise error_at(use.place, Text(f"more than {most} libraries", f"больше {most} библиотек"))
                visit_uses(library)
                ordered.append(library)

        def visit_uses(user: RuleFile) -> None:
            for use in (statement for statement in user.statements if statement.kind == "use"):
                visit(use.name, use)

        visit(BASE_LIBRARY, None)
        visit_uses(file)
        return ordered

    def methods(self) -> list[Method]:
        """Load the newest edition of each."""
        return [self.method(name) for name in self._heads("method")]

    def editions(self, reference: str) -> list[Method]:
        """Load all of a method's, oldest first. `reference` is an id or a designation; `@…` is ignored."""
        name = reference.partition("@")[0].strip()
        if name not in self._found:
            first = self.load(self._method_file(reference))
            later = sorted(map(read_amendment, self._amendments(first.id)), key=lambda amendment: amendment.number)
            self._found[name] = [first, *(self.load(amendment.file) for amendment in later)]
        return self._found[name]

    def method(self, reference: str) -> Method:
        """Load the edition that `id@edition` names, or else the newest."""
        editions, wanted = self.editions(reference), pinned(reference)
        if found := [method for method in editions if wanted in ("", method.edition)]:
            return found[-1]
        name, known = editions[0].id, ", ".join(method.edition for method in editions)
        message = Text(
            f"{name} has no edition {shorten(wanted)}; it has {known}",
            f"у методики {name} нет редакции {shorten(wanted)}; есть {known}",
        )
        raise PoverkaError(message, where_is(reference))

    def id_of(self, reference: str) -> str:
        found = head(self._method_file(reference))
        return found.name if found else ""

    def _method_file(self, reference: str) -> RuleFile:
        file = self._named(name := reference.partition("@")[0].strip())
        return file if file and (found := head(file)) and found.kind == "method" else self._designated(name, reference)

    def base(self) -> Method:
        """The fields of every verification, for a protocol whose method has no rule file."""
        file = self._named(BASE_LIBRARY)
        assert file
        return self.load(file)

    @cached_property
    def cards(self) -> list[Card]:
        """The user's own methods come first."""
        own = {found.name for file in self._own if (found := head(file))}
        cards = []
        for name, statement in self._heads("method").items():
            notices = filter(None, map(amendment_head, self._amendments(name)))
            documents = [document for owner in (statement, *notices) for document in owner.inside("document")]
            spellings = tuple(text for one in documents for text in (*(one.title or ()), *one.also) if text)
            cards.append(Card(name, statement.title or same(name), spellings, name in own))
        return sorted(cards, key=lambda card: not card.is_own)

    def _designated(self, name: str, reference: str) -> RuleFile:
        for card in self.cards:
            is_named = _designation_key(name) in map(_designation_key, (card.id, *card.designations))
            if is_named and (file := self._named(card.id)):
                return file
        heads = self._heads("method")
        listed = ", ".join(heads)
        fix = did_you_mean(name, heads) or Text(
            f"known: {listed}; add your own with --rules", f"известны: {listed}; свою добавьте через --rules"
        )
        message = Text(f"unknown method `{shorten(name)}`", f"неизвестная методика `{shorten(name)}`")
        raise PoverkaError(join("; ", [message, fix]), where_is(reference))
