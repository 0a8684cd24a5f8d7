import pytest

from crn_adm.charsets import decode


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("name: 受容体ソフト表\ndistance: 20 μm", "cp932"),
        ("distance: 20 μm", "cp932"),
        ("name: 受体模型\ndistance: 20 μm", "gbk"),
        ("name: 수용체 모델", "cp949"),
        ("name: 受體功能模型", "cp950"),
        ("name: “Größe”, Wang–Shen\nk: 1 /(s·µM)", "cp1252"),
        ("name: Zoë", "cp1252"),
    ],
)
def test_a_code_page_is_guessed_and_owned_up_to(text, encoding, caplog):
    assert decode(f"\n{text}".encode(encoding), "m.yaml") == f"\n{text}"
    assert "m.yaml:2: this is not UTF-8" in caplog.text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [("20 µm", "cp1252"), ('<?xml version="1.0" encoding="KOI8-R"?><a>клетка</a>', "koi8-r")],
)
def test_what_is_certain_needs_no_warning(text, encoding, caplog):
    assert decode(text.encode(encoding), "m") == text
    assert not caplog.text


def test_a_stray_byte_spoils_only_itself(caplog):
    assert decode("Größe: 20 µm\n# ".encode() + b"\xe9", "m") == "Größe: 20 µm\n# \ufffd"
    assert "m:2: a byte here is not UTF-8" in caplog.text


def test_a_nul_among_accents_is_refused_by_name():
    with pytest.raises(ValueError, match="is not a text file"):
        decode("α ± β\0".encode(), "m")
