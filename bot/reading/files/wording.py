"""What is said of a file that cannot be read. A pair is a cause and its remedy."""

from bot.reading import remedies
from bot.text import _, pgettext

NO_COLUMNS = _("This file is long, and I can't tell what parts its columns.")
UNNAMED_FILE = pgettext("in place of a file's name", "file")
FAILED = _("I could not make sense of this file.")
EMPTY_FILE = _("The file is empty.")
TOO_BIG_UNPACKED = _("The file unpacks to over {limit} MB, the most I can read.")
TOO_SLOW = _("The file took too long to read.")
TOO_HEAVY = _("I could not read the file: it is broken or needs too much memory.")
BROKEN_WORKBOOK = _("This looks like a workbook, but it is broken or cut short.")
ENCRYPTED = (_("This workbook is locked with a password."), _("Save a copy without the password, and send that."))
PDF = (
    _("This looks like a PDF, which I can't read."),
    _("Copy the numbers into a message, or send a CSV or Excel file."),
)
IMAGE = (
    _("This looks like a picture, of a kind that I can't read."),
    _("Type the numbers, or send a CSV or Excel file."),
)
ARCHIVE = (_("This looks like an archive."), _("Unpack it, and send the CSV or Excel file inside."))
DOCUMENT = (_("This looks like a document, not a table."), _("Paste its numbers, or send a CSV or Excel file."))
NUMBERS_APP = (_("This looks like an Apple Numbers file."), _("Export it as CSV or Excel, and send that."))
MEDIA = (_("This looks like sound or video."), remedies.SEND_TABLE)
WEB_PAGE = (_("This looks like a web page, not a table."), _("Use the site's download button, or paste the table."))
JSON = (_("This looks like JSON, not a table."), _("Download the data as CSV, and send that."))
XML = (_("This looks like XML, not a table."), remedies.SEND_CSV)
BINARY = (_("This is not a kind of file that I can read."), _("Send a CSV, TSV, TXT, XLSX, XLS or ODS file."))
