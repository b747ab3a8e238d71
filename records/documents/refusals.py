"""Why a file is not read, and why a part of one is left out."""

from poverka.common import limits
from poverka.common.data import PoverkaError
from poverka.common.text import Text

DAMAGED = Text("the file is damaged, or is no document", "файл повреждён или не является документом")
PROTECTED = Text(
    "the file is protected by a password; save a copy without one",
    "файл защищён паролем; сохраните копию без пароля",
)
UNSUPPORTED = Text(
    "this format is not read; save the file as .docx, .xlsx or PDF",
    "этот формат не читается; сохраните файл как .docx, .xlsx или PDF",
)
SCAN = Text(
    "the document holds pictures and next to no text; a scan cannot be read",
    "в документе изображения и почти нет текста; скан прочитать нельзя",
)
BARE_SCAN = Text("it is a scan, with no text to read", "это скан, в нём нет текста")
RECOGNISED_SCAN = Text(
    "it is a scan; its recognised text is not read, since recognition mistakes signs and exponents",
    "это скан; распознанный текст не читается, так как распознавание искажает знаки и степени",
)
SCANS = (SCAN, BARE_SCAN, RECOGNISED_SCAN)
TOO_LARGE = Text(
    f"the document is larger than {limits.DOCUMENT_BYTES // 10**6} MB",
    f"документ больше {limits.DOCUMENT_BYTES // 10**6} МБ",
)
TOO_MUCH_TEXT = Text(
    f"the document's text and markup exceed {limits.DOCUMENT_MARKUP_BYTES // 10**6} MB "
    f"or {limits.DOCUMENT_ELEMENTS} elements",
    f"текст и разметка документа больше {limits.DOCUMENT_MARKUP_BYTES // 10**6} МБ "
    f"или {limits.DOCUMENT_ELEMENTS} элементов",
)
TOO_MANY_PAGES = Text(
    f"the document has more than {limits.DOCUMENT_PAGES} pages or sheets",
    f"в документе более {limits.DOCUMENT_PAGES} страниц или листов",
)
TOO_MANY_CELLS = Text(
    f"the document has more than {limits.DOCUMENT_CELLS} cells and paragraphs",
    f"в документе более {limits.DOCUMENT_CELLS} ячеек и абзацев",
)
TOO_DEEP = Text(
    "the document's tables or markup are nested too deeply",
    "слишком глубокая вложенность таблиц или разметки документа",
)

PICTURE = Text("a picture is not read", "изображение не читается")
EMBEDDED = Text(
    "an embedded object, such as a pasted table or equation, is not read",
    "внедрённый объект (вставленная таблица или формула) не читается",
)
UNCLOSED = Text(
    "a field or a tracked deletion never ends, so the text after it is not read",
    "поле или удалённый фрагмент не закрыт, и текст после него не прочитан",
)
NO_SAVED_VALUE = Text(
    "the formula has no saved value; open the workbook and save it again",
    "у формулы нет сохранённого значения; откройте книгу и сохраните её заново",
)


def error_value(shown: str) -> Text:
    return Text(f"the cell shows the error {shown}", f"в ячейке ошибка {shown}")


def refuse_past(limit: int, amount: int, reason: Text) -> None:
    """Raise if the amount is past its limit. `read_document` adds the file's name."""
    if amount > limit:
        raise PoverkaError(reason)
