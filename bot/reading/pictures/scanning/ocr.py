"""rapidocr, with the models in its wheel. It finds pieces of text, and reads them."""

import math
import os
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

import numpy as np

from bot.reading.pictures.cells import Box
from bot.reading.pictures.scanning.image import Pixels

_MODELS = {
    "Det": "PP-OCRv6_det_small.onnx",
    "Cls": "ch_ppocr_mobile_v2.0_cls_mobile.onnx",
    "Rec": "PP-OCRv6_rec_small.onnx",
}
_SETTINGS = {
    "Global.log_level": "critical",
    "Global.use_cls": False,  # It turns some figures upside down.
    "Global.use_preprocess_img": False,
    "Global.use_vertical_padding": False,  # It would pad a wide strip to gigabytes.
    "Global.return_word_box": True,
    # By default it enlarges a phone's screen and pads short words, which takes twice the time and memory.
    "Det.limit_side_len": 32,
    "Rec.rec_img_shape": [3, 48, 96],
    "EngineConfig.onnxruntime.intra_op_num_threads": 1,
    "EngineConfig.onnxruntime.inter_op_num_threads": 1,
}
_LONG_PIECE = 2.5
"""In heights. The slope of a shorter piece of text is too rough to tell a tilt by."""


class Character(NamedTuple):
    """One character as read. `position` is its middle, as a share of the width of the piece."""

    text: str
    position: float
    confidence: float


@cache
def engine() -> Any:
    os.environ["ORT_DISABLE_TELEMETRY"] = "1"  # onnxruntime reads this as it loads.
    import onnxruntime
    import rapidocr

    onnxruntime.disable_telemetry_events()
    # Given the path of each model, it downloads none.
    folder = Path(rapidocr.__file__).parent / "models"
    paths = {f"{step}.model_path": str(folder / name) for step, name in _MODELS.items()}
    return rapidocr.RapidOCR(params=_SETTINGS | paths)


def find_text(pixels: Pixels) -> tuple[list[Box], float]:
    """A box around each piece of text, and the degrees by which the text slopes down."""
    found = getattr(engine()(_blue_first(pixels), use_rec=False), "boxes", None)
    boxes, slopes = [], []
    for corners in () if found is None else found:
        boxes.append(Box(*corners.min(axis=0).tolist(), *corners.max(axis=0).tolist()))
        across, down = corners[1] - corners[0], corners[3] - corners[0]
        if math.hypot(*across) > _LONG_PIECE * math.hypot(*down):
            slopes.append(math.degrees(math.atan2(across[1], across[0])))
    return boxes, median(slopes) if slopes else 0.0


def read_text(pieces: Sequence[Pixels]) -> list[list[Character]]:
    """The characters of each piece, which holds one line of text. A space has the position of what it follows."""
    if not pieces:
        return []
    result = engine().recognize_txt([_blue_first(piece) for piece in pieces])
    readings = []
    for text, details in zip(result.txts, result.word_results, strict=True):
        steps = (step for word in details.word_cols for step in word)
        characters, position = [], 0.0
        for letter, confidence in zip(text, details.confs, strict=False):
            if not letter.isspace():
                position = (next(steps) + 0.5) / details.line_txt_len
            characters.append(Character(letter, position, confidence))
        readings.append(characters)
    return readings


def _blue_first(pixels: Pixels) -> Pixels:
    return np.ascontiguousarray(pixels[:, :, ::-1])
