from dataclasses import replace

from hypothesis import given, settings
from hypothesis import strategies as st

from sirens.text.alarm_text import AlarmText, fields_of
from sirens.text.alphabets import pager_codes, shown_by_pager, sms_length

TEXT = AlarmText("Neusiedl am See", "SA2", "G1", "Ölspur", "Neusiedl am See", "Am Tabor", "7")


def test_the_text_is_seven_fields_then_resources_and_remarks():
    assert str(TEXT) == "Neusiedl am See/SA2/G1/Ölspur/Neusiedl am See/Am Tabor/7"
    assert str(replace(TEXT, resources=("SRF", "Boot"), remarks="eilig")).endswith("/7/SRF, Boot/eilig")
    assert str(replace(TEXT, remarks="eilig")).endswith("/7//eilig")
    assert str(replace(TEXT, street="", number="")).endswith("See//")


def test_a_house_number_with_a_slash_stays_readable():
    text = replace(TEXT, number="12/3")
    assert fields_of(str(text))[6] == "12/3"
    assert [form.split("/")[6] for form in (str(text), text.for_pager(), text.for_sms())] == [
        "12∕3",
        "12-3",
        "12-3",
    ]


def test_umlauts_and_brackets_arrive_readable():
    text = replace(TEXT, keyword="Ölspur Güssing [Süd]", remarks="„Čemba“ – 5 € 🔥")
    assert "/Ölspur Güssing (Süd)/" in text.for_pager()
    assert "/\\lspur G}ssing (S}d)/" in pager_codes(text.for_pager())
    assert text.for_sms().endswith('/Ölspur Güssing [Süd]/Neusiedl am See/Am Tabor/7//"Cemba" - 5 € ?')


def test_remarks_are_cut_first_and_brackets_count_twice():
    sms = replace(TEXT, resources=("DLK/TMB",), remarks="[x]" * 4000).for_sms()
    assert sms.startswith(f"{TEXT}/DLK-TMB/[x]")
    assert (sms_length(sms) in (159, 160), sms[-2:]) == (True, "..")


def test_an_overlong_text_keeps_its_address_and_resources():
    text = replace(
        TEXT, keyword="Wort " * 99, street="Lange Gasse " * 20, resources=("SRF",), remarks="eilig"
    )
    for form in (text.for_sms(), text.for_pager()):
        assert form.split("/")[3:] == [
            "Wort Wort Wort Wort..",
            "Neusiedl am See",
            text.street.strip(),
            "7",
            "SRF",
        ]


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.text(st.one_of(st.sampled_from("/\n\0½℅／[@"), st.characters())))
def test_no_typed_text_shifts_a_field_or_leaves_the_pagers_alphabet(typed):
    text = AlarmText(typed, "F", "B2", typed, typed, typed, "7", ("SRF",), typed)
    for form in (str(text), text.for_pager(), text.for_sms()):
        fields = form.split("/")
        assert (fields[1:3], fields[6:8], len(fields) <= 9) == (["F", "B2"], ["7", "SRF"], True)
        assert len(form.splitlines()) == 1
    codes = pager_codes(text.for_pager())
    assert (codes.isascii(), shown_by_pager(codes)) == (True, text.for_pager())
