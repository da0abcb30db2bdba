"""Remakes docs/page.png from the pages of a sample's solution."""

from pathlib import Path

from symtorsion.document.solution_text import solution_document
from symtorsion.formats import typst
from symtorsion.mechanics.solver import Solver
from symtorsion.solution import load
from symtorsion.wording import SHIPPED

docs = Path(__file__).parent
result = Solver(load(docs.parent / "samples" / "fixed-both-ends.yaml")).solve()
source = typst.typst_source([solution_document(result, SHIPPED, "en", illustrated=True)], SHIPPED, "a4")
pages = typst.compiled(source, "svg")
shown = ", ".join(f"rect(inset: 0pt, image(bytes({typst.quoted(page.decode())})))" for page in (pages[1], pages[-1]))
spread = f"#set page(width: auto, height: auto, margin: 4pt)\n#stack(dir: ltr, spacing: 8pt, {shown})"
(docs / "page.png").write_bytes(typst.compiled(spread, "png", ppi=90))
