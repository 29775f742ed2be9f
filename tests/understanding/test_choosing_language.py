import pytest

from bot.understanding.parsing.parse import parse
from bot.understanding.request import Request
from bot.understanding.understand import Sender, merge


@pytest.mark.parametrize(
    ("names", "language"), [("KO DAL", "en"), ("ko ma de", "en"), ("KO DAL", "hi"), ("DE AL ES", "es")]
)
def test_tickers_that_are_words_elsewhere_stay_tickers(names, language):
    request = merge(Request("compare"), names, Sender(language))
    assert [source.ref for source in request.sources] == names.split()


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("100 mil al mes 7% 10y", "es"),
        ("monthly sip 5000 for 20 years at 12% return kitna banega", "hi"),
        ("my main account has 10k at 7% for 20 years", "en"),
        ("200 par mois pendant 20 ans", "other"),
    ],
)
def test_the_words_choose_the_language_of_an_english_sender(text, code):
    assert parse(text, "en").language.code == code
