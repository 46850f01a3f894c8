"""What leaves as a file: PDFs and spreadsheets."""

import compat.finder

compat.finder.install()
