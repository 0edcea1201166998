"""Limits on input. docs/checking.md lists them; each is far above any real table."""

FILE_BYTES = 32 * 2**20
UNPACKED_BYTES = 128 * 2**20  # of a workbook or an archive
MEMBERS = 10_000  # of an archive or a folder
CELLS = 4_000_000
COLUMNS = 16_384
TOTAL_ROWS = 100
TOKENS_FROM_ONE_MACRO = 200_000
TOKENS_FROM_ALL_MACROS = 3_000_000
NESTING = 200
INPUT_FILES = 1000
LABEL_CHARACTERS = 2000
SENTENCE_CHARACTERS = 20_000
STATEMENT_CHARACTERS = 2000  # in a transcript
PDF_PAGES = 500
PDF_SECONDS = 300
PDF_MEMORY_BYTES = 4 * 2**30
