from importlib import import_module
from pathlib import Path
from random import Random

import pytest

import poverka


@pytest.fixture
def pieces(monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[3] / "fuzz")
    return import_module("protocol_pieces")


@pytest.mark.parametrize("seed", range(20))
def test_a_jumble_of_pieces_gives_results_whose_marks_lie_in_their_paragraphs(checker, pieces, tmp_path, seed):
    random, path = Random(seed), tmp_path / "jumble.html"
    path.write_text(pieces.as_html(random, pieces.markup(random)), "utf-8", "replace")
    for result in checker.check_all(path):
        poverka.write_report(result, tmp_path / "report.html", overwrite=True)
        assert all(problem.where.file == str(path) for problem in result.problems)
        for excerpt in (*result.reading.read, *result.reading.unread) if result.reading else ():
            assert 0 <= excerpt.start <= min(excerpt.end, len(excerpt.paragraph.text))
