import random

import pytest

from poverka.common.data import PoverkaError
from poverka.records.text.decoding import decode

RUSSIAN = ["да", "нет", "0,015 мВ", "8 ч", "12 с", "222 В", "50 Гц", "21 °С", "21 °C", "51\xa0204", "ПИД", "фенол"]
RUSSIAN += ["№ 17", "мкСм/см·ч", "ООО Пример", "751 мм рт. ст.", "5\xa0mV", "Время удерживания", "РID", "UVV-105М"]
WESTERN = ["10 µl", "21 °C", "Fläche", "Höhe", "Durée", "1 mg/cm³", "Größe µS", "Área", "1×10", "März"]


@pytest.mark.parametrize("encoding", ["cp1251", "cp866", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_a_few_russian_letters_are_enough(encoding):
    texts = [f"format: 1\nvalue: {value}\n" for value in RUSSIAN]
    assert [decode(text.encode(encoding), "a") for text in texts] == texts


def test_western_text_is_not_taken_for_russian():
    assert [decode(text.encode("cp1252"), "a") for text in WESTERN] == WESTERN


def test_line_ends():
    assert decode(b"a\r\nb\rc\n\x1a", "a") == "a\nb\nc\n"


@pytest.mark.parametrize("data", [random.Random(1).randbytes(3000), b"PK\x03\x04\x00\x00\x00\x00abc"])
def test_binary_is_refused(data):
    with pytest.raises(PoverkaError, match="not a text file"):
        decode(data, "a")


def test_damaged_utf8_is_not_read_as_a_code_page():
    with pytest.raises(PoverkaError, match="a:2: the text is damaged"):
        decode("владелец: Пример\nшум: 1 ".encode() + "мВ".encode("cp1251"), "a")
