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
_MOST_PIXELS_READ = 1_700_000
"""Just over Telegram's largest usual photo. Finding text takes about 300 bytes a pixel."""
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
            scale = _scale_for(opened.width * opened.height)
            size = max(1, round(opened.width * scale)), max(1, round(opened.height * scale))
            opened.draft("RGB", size)  # A large JPEG is then never whole in memory.
            mode = "RGBA" if opened.has_transparency_data else "RGB"
            image = (opened if opened.mode == mode else opened.convert(mode)).resize(size, Image.Resampling.LANCZOS)
            image = _opaque(ImageOps.exif_transpose(image))
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, ValueError, SyntaxError, EOFError):
        raise Refusal(wording.CANNOT_OPEN, wording.SEND_AS_PHOTO) from None
    if min(image.size) < _SHORTEST_SIDE:
        raise Refusal(wording.NO_TABLE, wording.SEND_TABLE)
    return np.array(image), scale


def _opaque(image: Image.Image) -> Image.Image:
    if image.mode == "RGB":
        return image
    page = Image.new("RGB", image.size, "white")
    page.paste(image, mask=image)
    return page


def _scale_for(area: int) -> float:
    return min(_MOST_ENLARGED, math.sqrt(min(max(area, _LEAST_PIXELS_READ), _MOST_PIXELS_READ) / area))
