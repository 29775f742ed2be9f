"""What passes between the bot and a worker.

A worker warms up and sends its process id. Then it answers each `Call` with the result, a `Refusal`, a `Doubt` or a
`Fault`. Each message is a pickle with its length in front.
"""

import pickle
import socket
import struct
from collections.abc import Mapping
from typing import Any, BinaryIO, NamedTuple

_LENGTH = struct.Struct("!Q")


class Call(NamedTuple):
    """A function named as `package.module:function`, its arguments, and the time it may take."""

    function: str
    arguments: tuple[Any, ...]
    keywords: Mapping[str, Any]
    seconds: float


class Fault(NamedTuple):
    """An unexpected exception: its class and where it was raised, but not its message, which may quote figures."""

    description: str


def send(connection: socket.socket, message: object) -> None:
    content = pickle.dumps(message)
    connection.sendall(_LENGTH.pack(len(content)) + content)


def receive(stream: BinaryIO) -> Any:
    """The next message. Raises `EOFError` once the other side has gone."""
    (length,) = _LENGTH.unpack(_read_exactly(stream, _LENGTH.size))
    return pickle.loads(_read_exactly(stream, length))


def _read_exactly(stream: BinaryIO, length: int) -> bytes:
    content = stream.read(length)
    if len(content) < length:
        raise EOFError
    return content
