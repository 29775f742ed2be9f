"""The shape of a Bot API call: its parameters and its errors."""

from typing import Any, TypeVar

Json = dict[str, Any]
T = TypeVar("T")


class ApiError(Exception):
    """A refusal. `malformed` marks one the bot brought on itself, whatever the state of the chat."""

    def __init__(self, status: int, description: str, *, malformed: bool = False, **parameters: int) -> None:
        super().__init__(description)
        self.status = status
        self.description = description
        self.malformed = malformed
        self.parameters = parameters

    def to_json(self) -> Json:
        body = {"ok": False, "error_code": self.status, "description": self.description}
        return body | present(parameters=self.parameters)


def malformed(reason: str) -> ApiError:
    return ApiError(400, f"Bad Request: {reason}", malformed=True)


def bad_request(reason: str, **parameters: int) -> ApiError:
    return ApiError(400, f"Bad Request: {reason}", malformed=False, **parameters)


def forbidden(reason: str) -> ApiError:
    return ApiError(403, f"Forbidden: {reason}")


def conflict(reason: str) -> ApiError:
    return ApiError(409, f"Conflict: {reason}")


def too_many_requests(seconds: int) -> ApiError:
    return ApiError(429, f"Too Many Requests: retry after {seconds}", malformed=False, retry_after=seconds)


def required(params: Json, name: str, kind: type[T]) -> T:
    if params.get(name) is None:
        raise malformed(f'parameter "{name}" is required')
    return optional(params, name, kind())


def optional(params: Json, name: str, default: T) -> T:
    value = params.get(name)
    if value is None:
        return default
    if not isinstance(value, type(default)):
        raise malformed(f'parameter "{name}" has the wrong type')
    return value


def objects(values: object, name: str) -> list[Json]:
    if not isinstance(values, list) or not all(isinstance(value, dict) for value in values):
        raise malformed(f'parameter "{name}" must be an Array of Objects')
    return values


def present(**fields: Any) -> Json:
    """Telegram leaves empty fields out."""
    return {name: value for name, value in fields.items() if value}
