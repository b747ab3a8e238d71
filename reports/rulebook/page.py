"""The document as one self-contained page."""

from functools import partial

from poverka.common.text import Language
from poverka.engine.compile.method import Method
from poverka.reports.html.mathml import mathml
from poverka.reports.html.page import render_page
from poverka.reports.rulebook.document import rulebook


def rulebook_page(method: Method, language: Language) -> str:
    book = rulebook(method, language)
    typeset = partial(mathml, language=language, units=method.units)
    return render_page("rulebook.html", language, book.title, styles=["rulebook.css"], book=book, typeset=typeset)
