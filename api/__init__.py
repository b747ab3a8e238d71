"""Checks completed verifications of measuring instruments against their official methods.

The names in `__all__` are the public API; docs/api.md describes them. The subpackages are not public.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from poverka.common.version import VERSION as __version__

if TYPE_CHECKING:
    from poverka.auditing import audit
    from poverka.checker import Checker
    from poverka.checking import blank_form, blank_record, check, methods
    from poverka.common.data import PoverkaError, Problem
    from poverka.documents import write_certificate, write_protocol, write_report
    from poverka.engine.compile.method import Method
    from poverka.engine.evaluate.result import Check, Result
    from poverka.engine.model.verdicts import Finding, Step
    from poverka.grammar.source import RuleError
    from poverka.records.exports.inspection import inspect
    from poverka.reports.data.json_lines import to_json

# Loaded on first use, since every command passes through this file on its way to start.
_HOMES = {
    "Check": "engine.evaluate.result",
    "Checker": "checker",
    "Finding": "engine.model.verdicts",
    "Method": "engine.compile.method",
    "PoverkaError": "common.data",
    "Problem": "common.data",
    "Result": "engine.evaluate.result",
    "RuleError": "grammar.source",
    "Step": "engine.model.verdicts",
    "audit": "auditing",
    "blank_form": "checking",
    "blank_record": "checking",
    "check": "checking",
    "inspect": "records.exports.inspection",
    "methods": "checking",
    "to_json": "reports.data.json_lines",
    "write_certificate": "documents",
    "write_protocol": "documents",
    "write_report": "documents",
}
__all__ = [
    "Check",
    "Checker",
    "Finding",
    "Method",
    "PoverkaError",
    "Problem",
    "Result",
    "RuleError",
    "Step",
    "__version__",
    "audit",
    "blank_form",
    "blank_record",
    "check",
    "inspect",
    "methods",
    "to_json",
    "write_certificate",
    "write_protocol",
    "write_report",
]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'poverka' has no attribute {name!r}")
    return getattr(import_module(f"poverka.{_HOMES[name]}"), name)
