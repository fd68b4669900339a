"""Messages over a pipe. Both ends are this package, so nothing from outside is ever unpickled."""

from __future__ import annotations

import pickle
from typing import IO

_SIZE = 8  # bytes


def send(pipe: IO[bytes], message: object) -> None:
    frame = pickle.dumps(message, pickle.HIGHEST_PROTOCOL)
    pipe.write(len(frame).to_bytes(_SIZE))
    pipe.write(frame)
    pipe.flush()


def receive(pipe: IO[bytes]) -> bytes | None:
    """The next message, still pickled; None if the other end is gone."""
    size = int.from_bytes(pipe.read(_SIZE))
    frame = pipe.read(size)
    return frame if size and len(frame) == size else None
