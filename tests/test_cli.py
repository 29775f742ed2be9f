"""The `riskbot` command, as a process."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from PIL import Image

from tests.samples import daily_volatility, price_file, prices


@pytest.fixture
def riskbot(tmp_path):
    def run(*arguments, python=(), **settings):
        environment = os.environ | {"PYTHONPATH": str(Path(__file__).parents[1])} | settings
        command = [sys.executable, *python, "-m", "bot.cli", *arguments]
        return subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, timeout=120)

    return run


def test_ask_prints_a_result_and_writes_its_chart(riskbot, tmp_path):
    done = riskbot("ask", "/stdev 4 6 5 3 7", "--chart", "out.png")
    assert (done.returncode, done.stdout.splitlines()[0]) == (0, "Volatility 1.58% a year")
    with Image.open(tmp_path / "out.png") as chart:
        assert (chart.format, chart.size) == ("PNG", (1280, 960))


def test_ask_is_in_english_unless_given_a_language(riskbot):
    assert "1.58%" in riskbot("ask", "/stdev 4 6 5 3 7", LANG="de_DE.UTF-8", LANGUAGE="de").stdout
    assert "1,58%" in riskbot("ask", "/stdev 4 6 5 3 7", "--language", "pt_BR").stdout


@pytest.mark.parametrize(
    ("message", "says"),
    [("/stdev 4 x5", "x5"), ("/project", "return"), ("100 104 98", "- Prices"), ("/save a 4 6 5", "keeps nothing")],
)
def test_question_or_refusal_exits_with_1(riskbot, tmp_path, message, says):
    done = riskbot("ask", message, "--chart", "out.png")
    assert (done.returncode, done.stderr) == (1, "")
    assert says in done.stdout
    assert not (tmp_path / "out.png").exists()


def test_ask_reads_a_file_or_a_ticker(riskbot, tmp_path):
    (tmp_path / "FUND.csv").write_text(price_file(100))
    assert daily_volatility(prices(100)) in riskbot("ask", "/stdev", "--file", "FUND.csv").stdout
    assert daily_volatility(prices(100)) in riskbot("ask", "/sharpe FUND", MARKET_DATA=str(tmp_path)).stdout


def test_missing_file_is_one_line(riskbot):
    done = riskbot("ask", "/stdev", "--file", "absent.csv")
    assert (done.returncode, done.stderr) == (1, "riskbot: absent.csv: No such file or directory\n")


def test_ask_imports_nothing_heavy(riskbot):
    report = riskbot("ask", "/project 7 15 20", python=("-X", "importtime")).stderr
    imported = {line.rpartition("|")[2].strip() for line in report.splitlines()}
    assert "numpy" in imported
    assert not imported & {"scipy", "matplotlib", "telegram", "sqlalchemy", "pandas", "pydantic"}


def test_serve_without_a_token_says_how_to_get_one(riskbot):
    done = riskbot("serve")
    assert done.returncode != 0
    assert "BotFather" in done.stderr
