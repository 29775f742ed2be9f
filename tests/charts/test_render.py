import io
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from copy import deepcopy
from dataclasses import replace
from typing import get_args

import numpy as np
import pytest
from PIL import Image

from bot.charts.descriptions import Chart
from bot.charts.engine import canvas, text
from bot.charts.fingerprint import fingerprint
from bot.charts.render import draw, render
from tests.charts import samples


def in_a_new_process(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, check=True).stdout


def test_every_kind_of_chart_has_a_sample():
    assert {type(chart) for chart in samples.TAME.values()} == set(get_args(Chart))


@pytest.mark.parametrize("name", samples.TAME)
def test_is_an_opaque_jpeg_of_the_right_size(name):
    image = Image.open(io.BytesIO(render(samples.TAME[name])))
    assert (image.format, image.mode, image.size) == ("JPEG", "RGB", (1280, 960))
    assert (draw(samples.TAME[name]).finish()[:, :, 3] == 255).all()


def test_png_holds_the_exact_pixels():
    image = Image.open(io.BytesIO(render(samples.TAME["fan"], "png")))
    assert (image.format, image.mode) == ("PNG", "RGB")
    assert np.array_equal(image, draw(samples.TAME["fan"]).finish()[:, :, :3])


@pytest.mark.parametrize("name", ["returns", "sharpe", "fan"])
def test_the_commonest_charts_are_small_uploads(name):
    assert len(render(samples.TAME[name])) < 100_000


def test_a_chart_is_the_same_fresh_after_others_and_across_threads():
    charts = [*samples.TAME.values(), samples.EXTREME["assets awkward"]]
    fresh = []
    for chart in charts:
        for cache in (text._ink, text._advance, text._write_short):
            cache.cache_clear()
        canvas._spare_renderers.clear()
        fresh.append(render(chart))
    assert [render(chart) for chart in reversed(charts)] == fresh[::-1]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(render, charts * 2)) == fresh * 2


def test_nothing_of_the_last_chart_is_left_on_a_reused_canvas():
    used = canvas.Canvas()
    pixels = used.finish()
    pixels[:] = np.random.default_rng(1).integers(256, size=pixels.shape, dtype=np.uint8)
    used.recycle()
    reused = canvas.Canvas().finish()
    assert np.shares_memory(reused, pixels)
    assert (reused == 255).all()


def test_a_new_figure_needs_no_new_type():
    text.write("Median 1,234,567.890 at 5%", text.TICK)
    drawn = text._ink.cache_info().misses
    text.write("Median 90,817.26 at 43%", text.TICK)
    assert text._ink.cache_info().misses == drawn


def test_a_new_process_draws_and_fingerprints_alike_without_pyplot():
    output = in_a_new_process(
        "import sys; from bot.charts.render import *; from tests.charts.samples import TAME\n"
        "from bot.charts.fingerprint import fingerprint\n"
        "sys.stdout.buffer.write(fingerprint(TAME['frontier']).encode() + render(TAME['frontier']))\n"
        "assert not {'matplotlib.pyplot', 'matplotlib.figure'} & set(sys.modules)"
    )
    render(samples.TAME["growth"])
    assert output == fingerprint(samples.TAME["frontier"]).encode() + render(samples.TAME["frontier"])


def test_descriptions_load_no_drawing_library():
    loaded = in_a_new_process("import sys, bot.charts.descriptions; print(*sys.modules)").split()
    assert not {b"matplotlib", b"PIL"} & set(loaded)


def test_fingerprints_follow_content():
    long = samples.EXTREME["returns 20,000"]
    nudged = long.returns.copy()
    nudged[10_000] += 1e-12
    variants = [
        replace(long, returns=nudged),
        replace(long, title=long.title + "2", subtitle=long.subtitle[1:]),
        replace(long, periods=samples.dates(20_000)),
        replace(samples.TAME["assets"], leader=None),
        replace(samples.TAME["growth"], curves=samples.TAME["growth"].curves[::-1]),
    ]
    charts = [*samples.ALL.values(), *variants]
    assert len({fingerprint(chart) for chart in charts}) == len(charts)
    assert [fingerprint(deepcopy(chart)) for chart in charts] == [fingerprint(chart) for chart in charts]
