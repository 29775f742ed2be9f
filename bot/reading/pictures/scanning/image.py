"""Decoding a picture, within the limit on pixels, at a size that the recogniser reads well."""

import io
import math
import warnings

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageOps

from bot.problems import Refusal
from bot.reading.pictures import limits, wording

Pixels = NDArray[np.uint8]
"""Rows of red, green and blue."""

_FORMATS = ("JPEG", "PNG", "WEBP", "GIF", "BMP", "TIFF", "AVIF")
_MOST_PIXELS_READ = 2_100_000
"""A full-HD screen. Finding text takes about 200 bytes a pixel."""
_LEAST_PIXELS_READ = 500_000
"""Smaller pictures are crops with small text, whose points and minus signs read better when enlarged."""
_MOST_ENLARGED = 2
_SHORTEST_SIDE = 32
"""The detector works in blocks of this size."""


def decode(data: bytes) -> tuple[Pixels, float]:
    """The pixels, and the scale to which they were resized."""
    too_large = Refusal(wording.TOO_MANY_PIXELS.format(limit=limits.MEGAPIXELS), wording.SEND_CROPPED)
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(io.BytesIO(data), formats=_FORMATS) as opened:
            if opened.width * opened.height > limits.MEGAPIXELS * 1_000_000:
                raise too_large
            image = _resized(_opaque(ImageOps.exif_transpose(opened)))
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, ValueError, SyntaxError, EOFError):
        raise Refusal(wording.CANNOT_OPEN, wording.SEND_AS_PHOTO) from None
    if min(image.size) < _SHORTEST_SIDE:
        raise Refusal(wording.NO_TABLE, wording.SEND_TABLE)
    return np.array(image), max(image.size) / max(opened.size)


def _opaque(image: Image.Image) -> Image.Image:
    if not image.has_transparency_data:
        return image.convert("RGB")
    image = image.convert("RGBA")
    page = Image.new("RGB", image.size, "white")
    page.paste(image, mask=image)
    return page


def _resized(image: Image.Image) -> Image.Image:
    area = image.width * image.height
    scale = min(_MOST_ENLARGED, math.sqrt(min(max(area, _LEAST_PIXELS_READ), _MOST_PIXELS_READ) / area))
    size = max(1, round(image.width * scale)), max(1, round(image.height * scale))
    return image.resize(size, Image.Resampling.LANCZOS)
