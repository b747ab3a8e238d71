"""Speaks the Language Server Protocol on standard input and output."""

import asyncio
import os
from collections.abc import Callable
from itertools import accumulate
from pathlib import Path

from lsprotocol import types
from pygls.lsp.server import LanguageServer
from pygls.uris import from_fs_path, to_fs_path

from poverka.authoring.lint.warning import Lint
from poverka.authoring.lsp.completion import completions
from poverka.authoring.lsp.document import Document
from poverka.authoring.lsp.hover import hover
from poverka.authoring.workspace import Workspace
from poverka.common import limits
from poverka.common.text import Language, Text, join, printable
from poverka.common.version import VERSION
from poverka.engine.compile.references import place_of
from poverka.grammar.formatter import format_rules
from poverka.grammar.source import Diagnostic, Label, RuleError, Span

_PAUSE = 0.25  # seconds without a keystroke before the text is checked
_TOO_LARGE = Text("the file is too large to check", "файл слишком велик для проверки")


class Server(LanguageServer):
    def __init__(self, others: list[Path], language: Callable[[str | None], Language]) -> None:
        super().__init__("poverka", VERSION, text_document_sync_kind=types.TextDocumentSyncKind.Full)
        self.others, self.choose_language = others, language
        self.language = language(None)
        self.texts: dict[str, str] = {}  # of the open files, by URI
        self._documents: dict[str, Document] = {}
        self._timer: asyncio.TimerHandle | None = None

    def document(self, uri: str) -> Document | None:
        """Give an open file, worked out anew only if it or a file that it needs has changed."""
        texts = {_path(known): text for known, text in self.texts.items() if _fits(text)}
        if _path(uri) not in texts:
            return None
        workspace = Workspace(self.others, texts)
        file = workspace.read(_path(uri))
        known = self._documents.get(uri)
        if not known or [one.source for one in known.needed] != [one.source for one in workspace.needed(file)]:
            known = self._documents[uri] = Document(workspace, file)
        return known

    def changed(self, uri: str, text: str | None) -> None:
        if text is None:
            self.texts.pop(uri, None)
            self._documents.pop(uri, None)
            self.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, []))
        else:
            self.texts[uri] = _plain(text)
        if self._timer:
            self._timer.cancel()
        self._timer = asyncio.get_running_loop().call_later(_PAUSE, self.publish)

    def publish(self) -> None:
        """Send the diagnostics of every open file, since any of them may use the one that changed."""
        for uri in self.texts:
            self.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, self._diagnostics(uri)))

    def _diagnostics(self, uri: str) -> list[types.Diagnostic]:
        if document := self.document(uri):
            return [self._diagnostic(found, document) for found in document.diagnostics]
        start = types.Position(0, 0)
        return [types.Diagnostic(types.Range(start, start), _TOO_LARGE(self.language), types.DiagnosticSeverity.Error)]

    def _diagnostic(self, found: Diagnostic, document: Document) -> types.Diagnostic:
        own = [label.span for label in found.labels if label.span.source is document.file.source]
        top = document.statements[0].place if document.statements else Span(document.file.source, 0, 0)
        elsewhere = None if found.span in own else f"{Path(found.span.source.path).name}:{found.span.line}"
        labelled = (join(": ", [" ".join(span.text.split())[:60], text]) for span, text in found.labels if text)
        message = join("\n", [join(": ", [elsewhere, found.message]), *labelled, found.fix])(self.language)
        return types.Diagnostic(
            self.range(own[0] if own else top),
            printable(message),
            types.DiagnosticSeverity.Warning if isinstance(found, Lint) else types.DiagnosticSeverity.Error,
            code=found.code if isinstance(found, Lint) else None,
            source="poverka",
            related_information=[self._related(label, found) for label in found.labels if [label.span] != own[:1]],
        )

    def _related(self, label: Label, found: Diagnostic) -> types.DiagnosticRelatedInformation:
        message = (label.text or found.message)(self.language)
        return types.DiagnosticRelatedInformation(self.location(label.span), printable(message))

    def location(self, span: Span) -> types.Location:
        path = Path(span.source.path).resolve()
        uri = next((uri for uri in self.texts if _path(uri).resolve() == path), None)
        return types.Location(uri or from_fs_path(str(path)) or "", self.range(span))

    def range(self, span: Span) -> types.Range:
        """Convert a span. Editors count a line in UTF-16 units unless they agree on another."""

        def position(offset: int) -> types.Position:
            lines = span.source.text[:offset].split("\n")
            return types.Position(len(lines) - 1, self._length(lines[-1]))

        return types.Range(position(span.start), position(span.end))

    def offset(self, document: Document, position: types.Position) -> int:
        lines = document.file.source.text.split("\n")
        line = lines[position.line] if position.line < len(lines) else ""
        ends = accumulate(map(self._length, line))
        column = sum(end <= position.character for end in ends)
        return min(sum(len(above) + 1 for above in lines[: position.line]) + column, len(document.file.source.text))

    def _length(self, text: str) -> int:
        return int(self.workspace.position_codec.client_num_units(text))


def _path(uri: str) -> Path:
    """Give a document's path. A text that has no file yet gets one with no neighbours."""
    return Path(to_fs_path(uri) or Path(os.devnull, uri.replace("/", "_")))


def _fits(text: str) -> bool:
    return len(text.encode(errors="replace")) <= limits.RULE_FILE_BYTES


def _plain(text: str) -> str:
    return text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def _initialize(ls: Server, params: types.InitializeParams) -> None:
    ls.language = ls.choose_language(params.locale)


def _open(ls: Server, params: types.DidOpenTextDocumentParams) -> None:
    ls.changed(params.text_document.uri, params.text_document.text)


def _change(ls: Server, params: types.DidChangeTextDocumentParams) -> None:
    uri = params.text_document.uri
    ls.changed(uri, ls.workspace.get_text_document(uri).source)


def _close(ls: Server, params: types.DidCloseTextDocumentParams) -> None:
    ls.changed(params.text_document.uri, None)


def _save(ls: Server, params: types.DidSaveTextDocumentParams) -> None:
    ls.publish()  # a neighbour may have changed on disk meanwhile


def _hover(ls: Server, params: types.HoverParams) -> types.Hover | None:
    document = ls.document(params.text_document.uri)
    found = document and hover(document, ls.offset(document, params.position), ls.language)
    return types.Hover(types.MarkupContent(types.MarkupKind.PlainText, found[1]), ls.range(found[0])) if found else None


def _definition(ls: Server, params: types.DefinitionParams) -> list[types.Location] | None:
    document = ls.document(params.text_document.uri)
    found = document.definitions(ls.offset(document, params.position)) if document else []
    return [ls.location(place_of(target)) for _, target in found] or None


def _completion(ls: Server, params: types.CompletionParams) -> list[types.CompletionItem]:
    if not (document := ls.document(params.text_document.uri)):
        return []
    end = ls.offset(document, params.position)
    start, offers = completions(document, end)
    typed = ls.range(Span(document.file.source, start, end))
    return [
        types.CompletionItem(
            word,
            kind=types.CompletionItemKind[kind],
            detail=detail and printable(detail(ls.language)),
            text_edit=types.TextEdit(typed, word),
        )
        for word, kind, detail in offers
    ]


def _formatting(ls: Server, params: types.DocumentFormattingParams) -> list[types.TextEdit] | None:
    uri = params.text_document.uri
    if not (document := ls.document(uri)):
        return None
    source, written = document.file.source, ls.workspace.get_text_document(uri).source
    try:
        text = format_rules(source)
    except RuleError:  # the diagnostics say why
        return None
    new = text.replace("\n", "\r\n") if "\r\n" in written else text
    return [types.TextEdit(ls.range(Span(source, 0, len(source.text))), new)] if text != source.text else []


def serve(others: list[Path], language: Callable[[str | None], Language]) -> None:
    """Run the server. `language` picks the language of the messages, given the editor's locale."""
    server = Server(others, language)
    server.feature(types.INITIALIZE)(_initialize)
    server.feature(types.TEXT_DOCUMENT_DID_OPEN)(_open)
    server.feature(types.TEXT_DOCUMENT_DID_CHANGE)(_change)
    server.feature(types.TEXT_DOCUMENT_DID_CLOSE)(_close)
    server.feature(types.TEXT_DOCUMENT_DID_SAVE)(_save)
    server.feature(types.TEXT_DOCUMENT_HOVER)(_hover)
    server.feature(types.TEXT_DOCUMENT_DEFINITION)(_definition)
    server.feature(types.TEXT_DOCUMENT_COMPLETION, types.CompletionOptions(trigger_characters=["."]))(_completion)
    server.feature(types.TEXT_DOCUMENT_FORMATTING)(_formatting)
    server.start_io()
