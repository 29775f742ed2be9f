"""What every calculation promises: finite numbers in, finite numbers out, and no numpy warning."""

import math
from collections.abc import Callable
from dataclasses import is_dataclass
from functools import wraps
from typing import ParamSpec, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Dates = NDArray[np.datetime64]
Flags = NDArray[np.bool_]

NEGLIGIBLE = 1e-12
"""A deviation under this is rounding noise, so a ratio to it is undefined."""

Parameters = ParamSpec("Parameters")
Result = TypeVar("Result")


def finite(function: Callable[Parameters, Result]) -> Callable[Parameters, Result]:
    """Raise ValueError for an argument that is nan or inf, and OverflowError for a result that would be."""

    @wraps(function)
    def checked(*args: Parameters.args, **kwargs: Parameters.kwargs) -> Result:
        for argument in (*args, *kwargs.values()):
            require(not isinstance(argument, float) or math.isfinite(argument), "numbers must be finite")
        try:
            with np.errstate(all="raise", under="ignore"):
                result = function(*args, **kwargs)
        except FloatingPointError as error:
            raise OverflowError("the result is too large to represent") from error
        if not _is_finite(result):
            raise OverflowError("the result is too large to represent")
        return result

    return checked


def _is_finite(result: object) -> bool:
    if isinstance(result, float):
        return math.isfinite(result)
    if isinstance(result, np.ndarray):
        return bool(np.isfinite(result).all())
    if isinstance(result, tuple):
        return all(map(_is_finite, result))
    return not is_dataclass(result) or all(map(_is_finite, vars(result).values()))


def require(condition: bool | np.bool_, message: str) -> None:
    if not condition:
        raise ValueError(message)


def require_positive(**numbers: float) -> None:
    for name, number in numbers.items():
        require(number > 0, f"{name} must be above zero")


def require_not_negative(**numbers: float) -> None:
    for name, number in numbers.items():
        require(number >= 0, f"{name} must not be negative")


def as_values(values: ArrayLike, *, at_least: int = 1) -> Floats:
    """A flat array of finite numbers. Blanks are the caller's to drop."""
    array = np.asarray(values, dtype=np.float64)
    require(array.ndim == 1, "values must be a flat list")
    require(len(array) >= at_least, f"at least {at_least} values are needed")
    require(np.isfinite(array).all(), "values must be finite")
    return array


def as_returns(returns: ArrayLike, *, at_least: int = 1) -> Floats:
    """Values that can be compounded: none loses more than everything."""
    array = as_values(returns, at_least=at_least)
    require(array.min() >= -1, "a return must be -1 or more")
    return array


def as_table(returns: ArrayLike, *, at_least: int = 1) -> Floats:
    """Returns with a row a period and a column an asset."""
    table = np.asarray(returns, dtype=np.float64)
    require(table.ndim == 2, "returns must have a row a period and a column an asset")
    require(len(table) >= at_least, f"at least {at_least} periods are needed")
    as_returns(table.ravel())
    return table


def as_shares(shares: ArrayLike) -> Floats:
    """Weights or probabilities: fractions of a whole."""
    array = as_values(shares)
    require(array.min() >= 0, "shares must not be negative")
    require(abs(array.sum() - 1) <= 1e-6, "shares must add up to 1")
    return array / float(array.sum())


def as_dates(dates: ArrayLike) -> Dates:
    array = np.asarray(dates, dtype="datetime64[D]")
    require(array.ndim == 1 and len(array) > 0, "dates must be a flat list")
    require(not np.isnat(array).any() and (array[1:] >= array[:-1]).all(), "dates must run oldest first")
    return array


def ratio(numerator: float, deviation: float) -> float | None:
    return None if deviation < NEGLIGIBLE else numerator / deviation
