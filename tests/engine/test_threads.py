"""A loaded method is shared between threads, and compiles the same whether or not its type check was cached."""

import pickle
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from threading import Barrier

import pytest

from poverka import Checker, RuleError, to_json
from poverka.common.text import same
from poverka.engine.compile.formulas import Formulas
from poverka.grammar.source import error_at

EXAMPLES = Path(__file__).parents[2] / "examples"
THREADS = 4


@pytest.fixture
def switching_often():
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    yield
    sys.setswitchinterval(interval)


def at_once(work):
    barrier = Barrier(THREADS)

    def start(_):
        barrier.wait()
        return work()

    with ThreadPoolExecutor(THREADS) as pool:
        return list(pool.map(start, range(THREADS)))


@pytest.mark.parametrize(
    ("name", "loaded"),
    [("stayer-m/pass", True), ("logi-chrom/fail", True), ("dionex-aquion/protocol-009-11-17", False)],
)
def test_threads_that_share_a_checker_get_what_one_does(name, loaded, switching_often):
    record = EXAMPLES / f"{name}.yaml"
    alone = to_json(Checker().check(record))  # this also caches the type check, so the next method compiles lazily
    checker = Checker()
    if loaded:
        checker.catalog.method(alone["method"])

    def check():
        result = checker.check(record)
        return result.method, to_json(result)

    methods, results = zip(*at_once(check), strict=True)
    assert results == (alone,) * THREADS
    assert len(set(methods)) == 1
    assert to_json(checker.check(record)) == alone


def test_an_error_in_compiling_a_loaded_method_is_raised_and_not_kept(monkeypatch):
    record = EXAMPLES / "stayer-m/pass.yaml"
    assert Checker().check(record).verdict == "pass"
    checker = Checker()
    checker.catalog.method("stayer-m")

    def fail(self, formula):
        raise error_at(formula.span, same("planted"))

    with monkeypatch.context() as patch:
        patch.setattr(Formulas, "_lookup", fail)
        with pytest.raises(RuleError, match="planted"):
            checker.check(record)
    assert checker.check(record).verdict == "pass"


def test_a_long_chain_of_values_gives_one_verdict_with_and_without_the_cache(tmp_path):
    chain = "\n".join(f"let v{n + 1} = v{n}" for n in range(75))
    rules = tmp_path / "chain.rules"
    rules.write_text(f'method chain "C"\ninput v0: number\n{chain}\nclause 1 "C"\n  require small: v75 <= 1\n', "utf-8")
    verdicts = [Checker([rules]).check({"method": "chain", "v0": "2"}).verdict for _ in range(2)]
    assert verdicts == ["fail", "fail"]


def test_a_checker_that_has_been_used_can_be_sent_to_another_process():
    checker, record = Checker(), EXAMPLES / "stayer-m/fail.yaml"
    assert checker.check(record).verdict == pickle.loads(pickle.dumps(checker)).check(record).verdict == "fail"
