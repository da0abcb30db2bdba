"""Commands and their flags."""

from __future__ import annotations

from argparse import ArgumentParser
from pathlib import Path

from symtorsion import __version__


def parser() -> ArgumentParser:
    top = ArgumentParser(
        prog="symtorsion", description="Exact worked solutions of shaft-torsion problems.", allow_abbrev=False
    )
    top.add_argument("--version", action="version", version=f"symtorsion {__version__}")
    commands = top.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str) -> ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary.capitalize() + ".", allow_abbrev=False)

    solve = command("solve", "solve a problem and write out its solution")
    solve.add_argument("problem", type=Path, metavar="PROBLEM", help="a problem file")
    _output(solve, ["md", "tex", "pdf", "docx", "html", "json"], "Markdown")
    _one_variant(solve)
    _wording(solve)

    check = command("check", "mark hand working line by line")
    check.add_argument("problem", type=Path, metavar="PROBLEM", help="a problem file")
    check.add_argument("work", type=Path, nargs="+", metavar="WORK", help="text, Markdown or LaTeX files")
    _output(check, ["text", "json", "md", "pdf", "html", "csv"], "text, or CSV for several files,")
    check.add_argument("--hints", action="store_true", help="say where and what kind, but not the right values")
    check.add_argument("--tolerance", metavar="T", help="such as 2%% or 0.02; default: by the digits written")
    _one_variant(check)
    _wording(check)

    sets = command("set", "make a variant for every student, with sheets, solutions and the key")
    sets.add_argument("problems", type=Path, nargs="+", metavar="PROBLEM", help="problem files")
    sets.add_argument("-o", "--output", type=Path, required=True, metavar="DIR", help="the folder to write")
    source = sets.add_mutually_exclusive_group()
    source.add_argument("--variants", type=int, metavar="N", help="draw N variants from `vary`; default: one a student")
    source.add_argument("--table", type=Path, metavar="FILE", help="take the data from a CSV or xlsx table")
    sets.add_argument("--roster", type=Path, metavar="FILE", help="the students, in CSV, xlsx or plain text")
    sets.add_argument("--seed", type=int, default=1, metavar="N", help="another seed gives other variants; default: 1")
    sets.add_argument("--format", type=str.lower, choices=["pdf", "docx", "html", "md", "tex"], default="pdf")
    sets.add_argument("--only", metavar="PART,...", help="of sheets, solutions, key, moodle")
    sets.add_argument("--columns", metavar="NAME,...", help="the answers in the key, such as found.d,max.stress")
    sets.add_argument("--force", action="store_true", help="overwrite files that symtorsion did not write")
    _wording(sets)

    new = command("new", "print a commented problem file to start from")
    new.add_argument("kind", nargs="?", metavar="KIND", help="which sample to start from; see --list")
    new.add_argument("--list", action="store_true", help="list the kinds")
    new.add_argument("-o", "--output", type=Path, metavar="FILE", help="write it here, unless the file exists")

    serve = command("serve", "open a local page that does all of this with no files to write")
    serve.add_argument("--port", type=int, default=8642, metavar="N", help="default: 8642; 0 takes any free one")
    serve.add_argument("--no-browser", action="store_true", help="only print the address")
    return top


def _output(command: ArgumentParser, formats: list[str], default: str) -> None:
    command.add_argument(
        "-o", "--output", type=Path, metavar="FILE", help=f"write here; default: {default} on standard output"
    )
    command.add_argument("--format", type=str.lower, choices=formats, help="default: by the ending of FILE")


def _wording(command: ArgumentParser) -> None:
    command.add_argument("--language", type=str.lower, metavar="L", help="en, ru or uk; default: the problem's own")
    command.add_argument(
        "--templates", type=Path, metavar="DIR", help="a folder of templates that override the built-in ones"
    )
    command.add_argument("--paper", type=str.lower, choices=["a4", "letter"], default="a4", help="default: a4")


def _one_variant(command: ArgumentParser) -> None:
    command.add_argument("--set", type=Path, metavar="DIR", help="a folder that `set` wrote")
    command.add_argument("--variant", metavar="N", help="use the data of this variant of it, or of this student")
