"""How soon, and in how much memory, input past a limit is refused."""

import sys
import tempfile
from pathlib import Path

from timing import ROOT, SYMTORSION, process, race, report

sys.path.insert(0, str(ROOT))
from tests.support import oversized


def main():
    with tempfile.TemporaryDirectory() as name:
        folder, sample = Path(name), ROOT / "samples" / "fixed-both-ends.yaml"
        runs = {"solve": process(*SYMTORSION, "solve", sample)}
        for index, (title, (text, _)) in enumerate(oversized.PROBLEMS.items()):
            (folder / f"{index}.yaml").write_text(text)
            runs[title] = process(*SYMTORSION, "solve", folder / f"{index}.yaml", status=2)
        (folder / "bomb.xlsx").write_bytes(oversized.workbook_bomb())
        table = ("--table", folder / "bomb.xlsx")
        runs["a workbook bomb"] = process(*SYMTORSION, "set", sample, "-o", folder / "set", *table, status=2)
        times, memory = race(runs, rounds=2)
    slowest = max(times.keys() - {"solve"}, key=times.get)
    report(f"slowest refusal ({slowest}, {times[slowest]:.1f} s) / solve", times[slowest] / times["solve"], 3)
    report("refusals, peak memory", max(memory.values()), 500, "MB")


if __name__ == "__main__":
    main()
