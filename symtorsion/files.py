"""Writing output so that a failed run never damages an existing file."""

from __future__ import annotations

import contextlib
import os
import signal
import stat
import threading
from collections.abc import Iterator, Mapping
from pathlib import Path

from symtorsion.errors import Place, refusal


def write_files(contents: Mapping[Path, bytes]) -> None:
    """Write every file in full beside its target, and only then move them all into place."""
    staged: dict[Path, Path] = {}
    current = Path()
    try:
        for current, data in contents.items():
            if current.exists() and not current.is_file():
                current.write_bytes(data)  # a device or a pipe cannot be replaced; a folder fails here
                continue
            target = current.resolve()
            if target.exists():
                target.open("r+b").close()  # a file that is read-only, or open in Excel, must fail before any is moved
            draft = staged[target] = target.with_name(f".symtorsion-{os.urandom(6).hex()}.part")
            draft.write_bytes(data)
            if target.exists():
                draft.chmod(stat.S_IMODE(target.stat().st_mode))
        with _uninterrupted():
            for current, draft in staged.items():
                draft.replace(current)
    except OSError as error:
        raise refusal("cannot_write", Place(str(current)), reason=error.strerror or str(error)) from None
    finally:
        for draft in staged.values():
            with contextlib.suppress(OSError):
                draft.unlink()


def write_beside(path: Path, files: Mapping[str, bytes]) -> None:
    """The file with the empty name goes to `path`, and the others into the same folder."""
    write_files({path.with_name(name) if name else path: files[name] for name in sorted(files)})


@contextlib.contextmanager
def _uninterrupted() -> Iterator[None]:
    """Ctrl-C between two of the moves would leave half an old set and half a new one."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler or signal.SIG_DFL)
