"""Reading a PDF with Poppler, which shares no code with what wrote it."""

import shutil
import subprocess

import pytest


def _poppler(tool, *arguments):
    if not shutil.which(tool):
        pytest.skip(f"needs {tool}: install your system's `poppler-utils` package")
    return subprocess.run([tool, *arguments], capture_output=True, text=True).stdout


def words_in(pdf, folder):
    (folder / "read.pdf").write_bytes(pdf)
    return " ".join(_poppler("pdftotext", "-layout", folder / "read.pdf", "-").split())


def seal_report(pdf, folder):
    (folder / "sealed.pdf").write_bytes(pdf)
    return _poppler("pdfsig", "-nocert", "-no-ocsp", folder / "sealed.pdf")
