"""Bounds on what is read, each far above real use. docs/limits.md lists them."""

RECORD_BYTES = 2_000_000
RECORD_NESTING = 20
RECORD_VALUES = 100_000  # counted with YAML aliases expanded
RECORD_ITEMS = 10_000  # of all its lists together
RECORD_PROBLEMS = 500
RECORD_STEPS = 2_000_000  # as engine/evaluate/step_budget.py reckons them
TEXT_LENGTH = 10_000
LIST_ITEMS = 1_000
SERIES_LENGTH = 10_000
PRODUCT_LENGTH = 20  # values that `product` multiplies

NUMBER_DIGITS = 40
NUMBER_EXPONENT = 60
UNIT_LENGTH = 60
UNIT_FACTOR_DIGITS = 60
FRACTION_BITS = 20_000  # of a computed value, numerator and denominator together

WORDS_FILE_BYTES = 250_000

RULE_FILE_BYTES = 250_000
RULE_STATEMENTS = 2_000  # in one file, rows of tables included
RULE_CELLS = 10_000  # of the tables in one file
STATEMENT_LENGTH = 10_000
RULE_ERRORS = 50
RULE_IMPORTS = 32
RULE_AMENDMENTS = 32
RULE_UNITS = 100  # spellings that a method and its libraries define
RULE_NESTING = 12
EXPRESSION_DEPTH = 80  # counted with named values and functions expanded
EXPRESSION_WEIGHT = 5_000  # operations in one formula so expanded
EXPRESSION_NODES = 100_000  # in a whole method, over all its cases
METHOD_CASES = 256
CASE_CHANGES = 1_000  # in one test case, with those that it inherits
CASE_CHARACTERS = 10_000_000  # of one test case, written out for each of its rows
DIFF_SITUATIONS = 20_000  # combinations of table rows gone through for one check
LINT_STEPS = 1_000_000  # of evaluation, shared among a method's checks; one that needs more is given no warning
LINT_KEYS = 20_000  # combinations of a table's keys that are gone through
LINT_ROWS = 20  # warnings of one kind about one table

DATA_FILE_BYTES = 64_000_000
DATA_FILES = 200  # named by one record
TRACE_POINTS = 2_000_000  # over all the signals of a file
TABLE_CHARACTERS = 2_000_000
TABLE_CELLS = 200_000
WORKBOOK_BYTES = 40_000_000  # packed or unpacked
WORKBOOK_CELLS = 1_000_000  # from A1 to the last filled row and column, over all sheets
WORKBOOK_MARKUP = 200_000  # XML elements of one sheet besides its rows and cells
FILE_ENTRIES = 1_000  # sections or tables of an export; dimensions, attributes or variables of a netCDF header

DOCUMENT_BYTES = 64_000_000
DOCUMENT_MARKUP_BYTES = 40_000_000  # unpacked, without pictures
DOCUMENT_ELEMENTS = 1_500_000  # of XML or HTML; control words of RTF
DOCUMENT_PAGES = 1_000  # or sheets
DOCUMENT_CELLS = 200_000  # and paragraphs
DOCUMENT_NESTING = 20  # tables within tables
PRINTED_CHARACTERS = 1_000_000  # of a PDF or a plain text
PDF_STREAM_BYTES = 40_000_000  # unpacked, without pictures
PDF_DRAWINGS = 500_000  # texts, lines, fills and pictures
LAYOUT_STEPS = 600_000  # cells, crossings of rules, and words level with a table

PROTOCOL_CHARACTERS = 2_000_000  # of all the protocols in a file
PROTOCOL_NUMBERS = 50_000  # in one protocol
PROTOCOL_ROW_CELLS = 300  # filled ones, in one row
PROTOCOL_PARAGRAPH_LENGTH = 20_000  # or of a cell
