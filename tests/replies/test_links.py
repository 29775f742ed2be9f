import pytest

from bot.fake_telegram.formatting import _parse_html
from bot.replies.text import Bold, Table, to_html


@pytest.mark.parametrize("style", [str, Bold, Table])
def test_a_symbol_is_no_link_and_its_text_is_unchanged(style):
    text = 'SAP.DE, M&M.NS and "mc.pa" <beat> Amazon.com, Inc. (0700.HK) by 1.5%.'
    assert any(entity["type"] == "url" for entity in _parse_html("SAP.DE").entities)
    shown = _parse_html(to_html([style(text)]))
    assert (shown.text, [entity for entity in shown.entities if entity["type"] == "url"]) == (text, [])


def test_addresses_files_and_figures_are_left_alone():
    text = "See https://t.me/riskbot, prices.csv, SAP.DE.csv or 12.50, e.g. now."
    assert to_html([text]) == text
