from paper.document import pdf_response, render_pdf
from paper.tables import facts, table
from paper.text import text
from tests.paper.reading import words_in


def test_names_of_all_of_burgenlands_languages_print(tmp_path):
    pdf = render_pdf("Felsőőr", [text("Kovačić, Großhöflein")])
    assert "Felsőőr Kovačić, Großhöflein" in words_in(pdf, tmp_path)


def test_markup_in_a_users_text_is_printed_as_typed(tmp_path):
    typed = '<b>fett</b> &amp; <img src="x.png"/>'
    assert typed in words_in(render_pdf("Titel", [facts([("Notiz", typed)])]), tmp_path)


def test_a_character_that_the_font_lacks_is_written_out(tmp_path):
    assert "a[U+1F692]b[U+0000]" in words_in(render_pdf("Titel", [text("a🚒b\0")]), tmp_path)


def test_a_cell_longer_than_a_page_is_printed_whole(tmp_path):
    parts = [table(["Eins", "Zwei"], [["kurz", "Wort " * 2000]], (3, 1)), facts([("Notiz", "q" * 10_000)])]
    words = words_in(render_pdf("Titel", parts), tmp_path)
    assert (words.count("Wort"), words.count("q")) == (2000, 10_000)


def test_only_invented_data_is_labelled_as_such(tmp_path):
    assert "erfundene Daten" not in words_in(render_pdf("Titel", []), tmp_path)
    assert "erfundene Daten" in words_in(render_pdf("Titel", [], invented=True), tmp_path)


def test_a_name_cannot_break_out_of_the_download_header():
    response = pdf_response(b"", 'Güssing"\r\nX: y')
    assert response["Content-Disposition"] == 'attachment; filename="guessing-x-y.pdf"'
