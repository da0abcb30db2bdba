"""A set's folder. A list of what we wrote there lets us replace our own files and spare everyone else's."""

from __future__ import annotations

import contextlib
import json
from collections.abc import Iterable, Mapping
from hashlib import sha256
from pathlib import Path

from symtorsion.errors import Fault, InputError, Place, refusal
from symtorsion.files import write_files

MANIFEST = ".symtorsion-set.json"


def _digest(data: bytes) -> str:
    return sha256(data).hexdigest()


def _untouched(folder: Path) -> dict[str, str]:
    """The files of an earlier set that are still as we wrote them."""
    try:
        listed = dict(json.loads((folder / MANIFEST).read_bytes())["files"])
    except (OSError, ValueError, KeyError, TypeError):
        return {}
    found = {}
    for name, digest in listed.items():
        with contextlib.suppress(OSError, ValueError):
            if Path(name).name == name and _digest((folder / name).read_bytes()) == digest:
                found[name] = digest
    return found


def refuse_to_overwrite(folder: Path, names: Iterable[str], ours: Mapping[str, str] | None = None) -> None:
    if folder.exists() and not folder.is_dir():
        raise refusal("not_a_folder", Place(str(folder)))
    ours = _untouched(folder) if ours is None else ours
    foreign = [folder / name for name in names if name not in ours and (folder / name).exists()]
    if foreign:
        raise InputError(Fault("not_ours", Place(str(path))) for path in foreign)


def write_set(folder: Path, files: Mapping[str, bytes], force: bool) -> None:
    ours = _untouched(folder)
    refuse_to_overwrite(folder, () if force else files, ours)
    written = {name: _digest(data) for name, data in files.items()}
    # Parts of the same set stay; sheets or solutions of other variants must not lie beside the new key.
    same_set = ours.get("key.json") == written["key.json"]
    manifest = json.dumps({"format": 1, "files": ours | written if same_set else written}, indent=1).encode()
    is_new = not folder.exists()
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise refusal("cannot_write", Place(str(folder)), reason=error.strerror) from None
    try:
        write_files({folder / name: data for name, data in {**files, MANIFEST: manifest}.items()})
    except BaseException:
        with contextlib.suppress(OSError):
            if is_new:
                folder.rmdir()
        raise
    for name in () if same_set else ours.keys() - written.keys():
        with contextlib.suppress(OSError):
            (folder / name).unlink()
