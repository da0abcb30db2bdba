"""Standard output and standard error, whatever the console's encoding."""

from __future__ import annotations

import contextlib
import sys


def tell(message: str) -> None:
    """A message for the person at the keyboard."""
    with contextlib.suppress(OSError):
        print(_encodable(message, sys.stderr.encoding), file=sys.stderr, flush=True)


def _encodable(text: str, encoding: str | None) -> str:
    return text.encode(encoding or "utf-8", "backslashreplace").decode(encoding or "utf-8")


def emit(data: bytes) -> None:
    """The product of a command. Into a file or a pipe it goes as UTF-8; a terminal gets what it can show."""
    from symtorsion.errors import Place, refusal

    try:
        if sys.stdout.isatty():
            sys.stdout.write(_encodable(data.decode("utf-8", "replace"), sys.stdout.encoding))
            sys.stdout.flush()
        else:
            sys.stdout.buffer.write(data)
            sys.stdout.buffer.flush()
    except BrokenPipeError:
        raise
    except OSError as error:
        raise refusal("cannot_write", Place("stdout"), reason=error.strerror) from None
