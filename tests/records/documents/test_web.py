import pytest

from poverka.records.documents.reader import read_document


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("<p> 2·10<sup>-6</sup>,\n C<sub>min</sub> <br> <u>да</u>/<s>нет</s> ", ["2·10^(-6), C_(min)\n*да*/~нет~"]),
        ('10<span style="vertical-align: super">3</span><del>4</del>', ["10^(3)~4~"]),
        ('10<span style="position:relative; top:-4pt">3</span>', ["10^(3)"]),
        ('10<span style="vertical-align:top; font-size:70%">3</span>', ["10^(3)"]),
        (
            "<style>p .old, #x {text-decoration: line-through}</style><p><b class='a old'>1</b></p><i class=old>2",
            ["~1~", "2"],
        ),
        ("<style>.a {display:none} .a.b {display:inline}</style><i class=a>1</i><i class='a b'>2</i>", ["2"]),
        (
            "<style>@media print {.a {display:none}} @media screen {.b {display:none}}</style><p class=a>1<p class=b>2",
            ["2"],
        ),
        ("<p hidden>1<p style='visibility:hidden'>2<p>3<!-- 4 --><script>5</script><button>6</button>", ["3"]),
        (
            "<input type=checkbox checked>да<input type=radio>нет<input type=hidden value=1><input value=21,5>",
            ["☒ да ☐ нет 21,5"],
        ),
        ("<select><option>первичная<option selected>периодическая</select>", ["периодическая"]),
        ("<font face=Symbol>d</font>&le;&nbsp;1", ["δ≤\xa01"]),
        ("<ol start=3><li>Осмотр<li><p>Опробование</ol><ul><li>5</ul>", ["3. Осмотр", "4. Опробование", "5"]),
        ("<dl><dt>Номер<dd>17<dd>18</dd><div><dt>Дата<dd>1</div></dl>", [{0: "0:Номер | 1:17\n18", 1: "0:Дата | 1:1"}]),
        ("<div style='display:flex'><b>Номер</b><b>17</b></div>", [{0: "0:Номер | 1:17"}]),
        (
            "<div style='display:grid;grid-template-columns:repeat(2,1fr)'><b>а</b><b></b><b>б</b><b>2</b></div>",
            [{0: "0:а | 1:", 1: "0:б | 1:2"}],
        ),
        (
            "<table><caption>Т<tr><td rowspan=2>а<td colspan=2>б<tr hidden><td>9<tr><td>1<td><p>2<p>3</table>",
            ["Т", {0: "0[2x1]:а | 1[1x2]:б", 1: "1:1 | 2:2\n3"}],
        ),
        (
            "<table><thead><tr><th rowspan=3>а<th>б</thead><tbody><tr><td>1<td>2</tbody></table>",
            [{0: "0:а | 1:б", 1: "0:1 | 1:2"}],
        ),
        ("<table><tr><td><h1>Т</h1><table><tr><td>а<td>1</table></table>", ["Т", {0: "0:а | 1:1"}]),
        ("<table><tr><td><div><s>1<td>2<tr><td><font><b>3<td>4</table>5", [{0: "0:~1~ | 1:2", 1: "0:3 | 1:4"}, "5"]),
        ("<p>1<o:p>2</o:p><![if !supportLists]>3<![endif]><b x:y=1>4</b>", ["1234"]),
        ("<p>до</p></body></html><p>после", ["до", "после"]),
    ],
)
def test_markup(printed, body, expected):
    assert printed(f"<html><body>{body}".encode()) == expected


@pytest.mark.parametrize(
    ("encoding", "declared"),
    [
        ("cp1251", "windows-1251"),
        ("koi8-r", "KOI8-R"),
        ("cp1251", ""),
        ("utf-16", ""),
        ("utf-8", "windows-1251"),
        ("cp1251", "utf-8"),
    ],
)
def test_encodings(printed, encoding, declared):
    assert printed(f'<html><meta charset="{declared}"><p>Протокол поверки'.encode(encoding)) == ["Протокол поверки"]


def test_a_web_archive_saved_as_doc(printed):
    archive = (
        'MIME-Version: 1.0\nContent-Type: multipart/related; boundary="b"\n\n--b\nContent-Type: text/html\n'
        "Content-Transfer-Encoding: quoted-printable\n\n<html><p>=D0=B4=\n=D0=B0\n--b--\n"
    )
    assert printed(archive.encode(), "a.doc") == ["да"]


def test_text_after_an_unclosed_head_prints(printed):
    assert printed(b"<html><head><title>0</title><main>1</main>") == ["1"]


def test_a_long_table_of_unclosed_tags_is_whole(printed):
    (table,) = printed(b"<table>" + b"<tr><td><div>1<td><div>2" * 3000)
    assert list(table.values()) == ["0:1 | 1:2"] * 3000


def test_page_breaks():
    pages = read_document(b"<p style='page-break-after:always'>1<p style='break-before:page'>2", "a").pages
    assert [[block.text for block in page.blocks] for page in pages] == [["1"], ["2"]]
