import os
from pathlib import Path

import pytest

from poverka.archive.walk import walk

links = pytest.mark.skipif(os.name == "nt", reason="links need a privilege on Windows")


@pytest.fixture(autouse=True)
def _here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def touch(*names, content=b"x"):
    for path in map(Path, names):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)


def records(*paths, leave_out=()):
    return [Path(found.path).as_posix() for found in walk(map(Path, paths), leave_out) if not found.passed_over]


def test_the_order_is_that_of_a_file_manager():
    touch("a/10.yaml", "a/9.YML", "a/B.json", "a/a/1.xlsx", "a/.hidden/1.yaml")
    assert records("a") == ["a/.hidden/1.yaml", "a/9.YML", "a/10.yaml", "a/a/1.xlsx", "a/B.json"]


def test_whatever_is_passed_over_says_why():
    touch("scan.JPG", "notes", "~$17.docx", "~$form.xlsx", ".git/x.json")
    touch("._a.yaml", content=b"\x00\x05\x16\x07rest")
    assert {found.path: found.passed_over.en for found in walk([Path()])} == {
        "scan.JPG": "*.jpg",
        "~$17.docx": "lock and system files",
        "notes": "files with no suffix",
        "~$form.xlsx": "lock and system files",
        "._a.yaml": "lock and system files",
        ".git": "version control folders",
    }


def test_a_name_alone_does_not_make_litter_of_a_record():
    touch("~$a.yaml", "._b.yaml")
    touch("~$c.xlsx", content=bytes(5000))
    assert records(".") == ["._b.yaml", "~$a.yaml", "~$c.xlsx"]


def test_a_named_file_is_tried_whatever_its_suffix_and_even_if_absent():
    touch("a/r.txt")
    assert records("a", "a/r.txt", "gone") == ["a/r.txt", "gone"]


@pytest.mark.parametrize("paths", [("a", "a"), ("a", "a/b"), ("a/b", "a"), ("a/b/1.yaml", "a"), ("a", "a/b/1.yaml")])
def test_overlapping_paths_give_a_record_once(paths):
    touch("a/b/1.yaml")
    assert records(*paths) == ["a/b/1.yaml"]


def test_the_callers_own_files_are_left_out():
    touch("a/1.yaml", "a/out.xlsx", "a/site/2.json")
    assert records("a", leave_out=[Path("a/out.xlsx").resolve(), Path("a/site")]) == ["a/1.yaml"]


@links
def test_links_are_followed_once_and_a_broken_one_is_tried():
    touch("a/2.yaml", "a/z/3.yaml", "elsewhere/4.yaml")
    for name, target in {"0.yaml": "z/3.yaml", "1.yaml": "2.yaml", "loop": ".", "out": "../elsewhere"}.items():
        Path("a", name).symlink_to(target)
    Path("a/self").symlink_to("self")
    assert records("a") == ["a/0.yaml", "a/2.yaml", "a/out/4.yaml", "a/self"]


def test_a_folder_that_cannot_be_listed_is_an_error(monkeypatch):
    touch("a/locked/1.yaml", "a/z.yaml")
    scandir = os.scandir

    def refusing(path):
        if path.endswith("locked"):
            raise PermissionError(13, "denied")
        return scandir(path)

    monkeypatch.setattr(os, "scandir", refusing)
    locked, record = walk([Path("a")])
    assert "access is denied" in str(locked.error)
    assert record.error is None
