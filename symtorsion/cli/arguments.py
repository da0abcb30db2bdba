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
    _wording(solve)

    check = command("check", "mark hand working line by line")
    check.add_argument("problem", type=Path, metavar="PROBLEM", help="a problem file")
    check.add_argument("work", type=Path, nargs="+", metavar="WORK", help="text, Markdown or LaTeX files")
    _output(check, ["text", "json", "md", "pdf", "html", "csv"], "text, or CSV for several files,")
    check.add_argument("--hints", action="store_true", help="say where and what kind, but not the right values")
    check.add_argument("--tolerance", metavar="T", help="such as 2%% or 0.02; default: by the digits written")
    _wording(check)

    new = command("new", "print a commented problem file to start from")
    new.add_argument("kind", nargs="?", metavar="KIND", help="which sample to start from; see --list")
    new.add_argument("--list", action="store_true", help="list the kinds")
    new.add_argument("-o", "--output", type=Path, metavar="FILE", help="write it here, unless the file exists")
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
