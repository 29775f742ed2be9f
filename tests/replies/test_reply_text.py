from bot.replies.spreadsheet import as_text, csv_document
from bot.replies.text import Bold, Code, clip, length, to_html


def test_text_is_escaped():
    assert to_html([Bold("p < 5%"), "<i>&", Code("a>b")]) == "<b>p &lt; 5%</b>\n&lt;i&gt;&amp;\n<code>a&gt;b</code>"


def test_clip_counts_as_telegram_might():
    clipped = clip(["title", "😀" * 600], 1024)
    assert clipped[0] == "title"
    assert length(clipped) <= 1024


def test_csv_holds_no_formula():
    document = csv_document("../a b", ["=SUM(A1)", "x"], [[as_text("@cmd"), -1.5]])
    assert document == (".._a_b.csv", "'=SUM(A1),x\r\n'@cmd,-1.5\r\n".encode("utf-8-sig"))
