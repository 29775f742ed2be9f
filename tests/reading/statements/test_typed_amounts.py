"""Dated amounts as people type them."""

import datetime

import pytest

from bot.problems import Doubt, Refusal
from bot.reading.statements.questions import settled
from bot.reading.statements.typed import looks_like_flows, read_typed
from tests.worded import raises_saying

TODAY = datetime.date(2025, 3, 10)
SIGNS = {"deposit": "+", "withdrawal": "-", "value": "="}


def read(text, **choices):
    entries = settled(read_typed(text, TODAY), choices).entries
    return ", ".join(f"{entry.day} {SIGNS[entry.type]}{abs(entry.amount):.10g}" for entry in entries)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "2020-01-15 put in 5000, Jan 2022 added 2k, took out 1000 on 3 March 2023, now worth 9200",
            "2020-01-15 +5000, 2022-01-01 +2000, 2023-03-03 -1000, 2025-03-10 =9200",
        ),
        ("2021-01-01 -1000\n2022-01-01 -2000\n2023-01-01 3300", "2021-01-01 +1000, 2022-01-01 +2000, 2023-01-01 =3300"),
        ("2021-01-01 -1000 2022-01-01 1100", "2021-01-01 +1000, 2022-01-01 =1100"),
        ("2021-01-01,-1000.50\n2022-01-01,1100", "2021-01-01 +1000.5, 2022-01-01 =1100"),
        ("-1000 2021-01-01; 1100 2022-01-01", "2021-01-01 +1000, 2022-01-01 =1100"),
        ("I invested $10,000 in 2015 and it's worth $25k today", "2015-01-01 +10000, 2025-03-10 =25000"),
        ("put in 2000 in 2019 and 2020 in 2021, worth 5000", "2019-01-01 +2000, 2021-01-01 +2020, 2025-03-10 =5000"),
        ("2019 5000\n2021 2000\nnow 9000", "2019-01-01 +5000, 2021-01-01 +2000, 2025-03-10 =9000"),
        ("On March 3, 2023, I deposited 500. Today it is 600", "2023-03-03 +500, 2025-03-10 =600"),
        ("bought for 100 on 01/15/2020, sold for 150 on 02/03/2021", "2020-01-15 +100, 2021-02-03 -150"),
        ("invested 5L 3 years ago now 7.5 lakh", "2022-03-10 +500000, 2025-03-10 =750000"),
        ("100 a month since Jan 2025, worth 310", "2025-01-01 +100, 2025-02-01 +100, 2025-03-01 +100, 2025-03-10 =310"),
        ("1000 in 2018, added 200 monthly until 2018-03", "2018-01-01 +1000, 2018-02-01 +200, 2018-03-01 +200"),
        ("2020-01-15 5000 in\n2021-01-15 1000 out", "2020-01-15 +5000, 2021-01-15 -1000"),
        ("paid 5000 last year, got 300 back on 2025-01-15", "2024-03-10 +5000, 2025-01-15 -300"),
        ("2020-01-15 deposit 5000, 2021-01-15 deposit -500", "2020-01-15 +5000, 2021-01-15 -500"),
        ("2020-01-15 deposit -5000, 2021-01-15 deposit -500", "2020-01-15 +5000, 2021-01-15 +500"),
        ("15 Jan 2020 (5,000)\n15 Jan 2022 7,000", "2020-01-15 +5000, 2022-01-15 =7000"),
        ("1000 in Jan 2020 turned into 1500 by Jan 2023", "2020-01-01 +1000, 2023-01-01 =1500"),
        ("investi 10 mil em março de 2020, hoje tenho 15 mil", "2020-03-01 +10000, 2025-03-10 =15000"),
        ("put in 2 mil in 2020", "2020-01-01 +2000000"),
        ("вложил 100к в январе 2020, сейчас 150к", "2020-01-01 +100000, 2025-03-10 =150000"),
        ("100 yearly from 2020 to 2021", "2020-01-01 +100, 2021-01-01 +100"),
        (
            "2023-01-31 deposit 500 value 500\n2023-02-28 deposit 100, value 620\n2023-03-31 value 640",
            "2023-01-31 +500, 2023-01-31 =500, 2023-02-28 +100, 2023-02-28 =620, 2023-03-31 =640",
        ),
        ("15.01.2020 внёс 100 000 руб, сейчас 150 тыс", "2020-01-15 +100000, 2025-03-10 =150000"),
        ("am 3. März 2021 1.500 € eingezahlt, heute 1.800,50 € wert", "2021-03-03 +1500, 2025-03-10 =1800.5"),
        ("invertí 1000 el 5 de enero de 2020 y ahora vale 1500", "2020-01-05 +1000, 2025-03-10 =1500"),
        ("2020-01-15 500 2021-01-15 700 worth 1500", "2020-01-15 +500, 2021-01-15 +700, 2025-03-10 =1500"),
    ],
)
def test_a_sentence_gives_its_flows_and_values(text, expected):
    assert read(text) == expected


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("put in 5000, worth 6000", 'no date for "put in 5000"'),
        ("2020-01-15 put in 5000, 2021-01-15", 'no amount for "2021-01-15"'),
        ("2020-02-30 put in 5000", '"2020-02-30" is not a date'),
        ("2020-01-15 put in 5000, 7%", '"7%" is not an amount'),
        ("2020-01-15 put in 5000, 2021-01-15 lost 300", "not money paid in or taken out"),
        ("2020-01-15 put in 5q", '"5q" is not an amount'),
        ("hello", "no dated amounts"),
    ],
)
def test_nothing_is_passed_over(text, words):
    with raises_saying(Refusal, words):
        read(text)


def test_only_the_dates_that_read_both_ways_follow_the_answer():
    text = "01/02/2020 put in 100, 2021-03-04 worth 120"
    with pytest.raises(Doubt):
        read(text)
    assert read(text, date_order="mdy") == "2020-01-02 +100, 2021-03-04 =120"


def test_a_question_about_plans_is_not_a_list_of_flows():
    assert looks_like_flows("put in 5000 in Jan 2020, now worth 9200")
    assert not looks_like_flows("what if I had invested 5000 in 2020")
