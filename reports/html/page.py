"""Renders a page that works offline, and in which nothing can run but the script that it ships with."""

from base64 import b64encode
from collections.abc import Sequence
from functools import cache
from hashlib import sha256
from importlib import resources
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined, pass_context
from jinja2.runtime import Context
from markupsafe import Markup

from poverka.common.text import Language, Text, printable
from poverka.common.version import VERSION


def render_page(
    template: str, language: Language, title: str, *, styles: Sequence[str] = (), script: str = "", **context: Any
) -> str:
    """Render a template that extends base.html and fills its block `body`. `styles` and `script` are files beside it.

    In a template, a `Text` prints in the page's language, and so does `say("English", "русский")`.
    The policy refuses `style` and `on…` attributes: use classes, and hand data to a script through `|tojson`.
    """
    style, style_hash = _inlined("base.css", *styles)
    code, code_hash = _inlined(script) if script else ("", "'none'")
    policy = f"default-src 'none'; style-src {style_hash}; script-src {code_hash}; img-src data:; base-uri 'none'"
    page = {"policy": f"{policy}; form-action 'none'", "style": style, "script": code, "title": title}
    return _environment().get_template(template).render(context, page=page, language=language, version=VERSION)


def asset(name: str) -> str:
    return resources.files("poverka.reports").joinpath("templates", name).read_text(encoding="utf-8")


@cache
def _inlined(*names: str) -> tuple[Markup, str]:
    text = "\n".join(map(asset, names))
    return Markup(text), f"'sha256-{b64encode(sha256(text.encode()).digest()).decode()}'"


@pass_context
def _finalize(context: Context, value: Any) -> Any:
    if isinstance(value, Text):
        value = value(context["language"])
    if isinstance(value, str) and not value.isprintable():
        return Markup(printable(value)) if isinstance(value, Markup) else printable(value)
    return "" if value is None else value


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("poverka.reports"),
        autoescape=True,
        auto_reload=False,
        undefined=StrictUndefined,
        finalize=_finalize,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals["say"] = Text
    return environment
