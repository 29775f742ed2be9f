"""Telling a message's language from its words."""

import pytest

from bot.understanding.languages import language_of
from bot.understanding.vocabulary.languages import codes

QUESTIONS = {
    "en": "how much will I have after 20 years",
    "ru": "сколько будет через 20 лет если вложить 500 тыс",
    "uk": "скільки буде через 20 років якщо вкласти 500 тис",
    "es": "si invierto 250 al mes durante 20 años cuánto tendré",
    "pt": "quanto terei guardando 250 por mês em 20 anos",
    "de": "wie viel habe ich nach 20 Jahren mit 250 im Monat",
    "id": "nabung 2 juta sebulan selama 20 tahun jadi berapa",
    "tr": "ayda 5000 yatırsam 10 yılda ne olur",
}


@pytest.mark.parametrize("code", [code for code in QUESTIONS if code in codes()])
def test_sentence_shows_its_language(code):
    assert language_of(QUESTIONS[code]) == code


@pytest.mark.parametrize(
    "text", ["", "4 6 5 3 7", "AAPL", "VOO 60 BND 40", "50 mil 8% 10y", "return 7 vol 15", "每月定投"]
)
def test_figures_tickers_and_keywords_show_none(text):
    assert language_of(text) is None
