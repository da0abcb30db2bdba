"""Inputs past each limit, shared by the tests and the benchmark of refusals."""

import io
import zipfile

SHAFT = "segments: [{length: 1 m, diameter: %s}]\n"
BOMB = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]\n" for n in range(1, 12)
)

# The text of the file, and words that its refusal must have.
PROBLEMS = {
    "a tower of powers": (SHAFT % "9^9^9^9 mm", "exponent"),
    "a tower through symbols": ("given: {a: 9^30, b: a^30, c: b^30}\n" + SHAFT % "c mm", "exponent"),
    "a huge exponent": (SHAFT % "1e999999999 mm", "exponent"),
    "too many digits": (SHAFT % f"{'7' * 300} mm", "digits"),
    "brackets in a quantity": (SHAFT % f"{'(' * 5000}1{')' * 5000} mm", "characters"),
    "fewer brackets, but deep": (SHAFT % f"{'(' * 150}1{')' * 150} mm", "deep"),
    "brackets in the file": ("segments: " + "[" * 5000 + "]" * 5000, "deep"),
    "an alias bomb": (BOMB + "segments: *a11", "entries"),
    "an alias of itself": ("segments: &a [*a]", "alias|\\*a"),
    "a circular given": ("given: {a: 2b, b: c/2, c: a}\n" + SHAFT % "a", "circle"),
    "too many segments": ("segments:\n" + "  - {length: 1 m}\n" * 5000, "200"),
    "too many unknowns": (SHAFT % "d" + f"find: [{', '.join(f'd{n}' for n in range(300))}]", "200"),
    "too many supports": (
        "segments:\n"
        + "".join(f"  - {{from: P{n}, to: P{n + 1}, length: a, diameter: d}}\n" for n in range(60))
        + f"supports: {{{', '.join(f'P{n}: fixed' for n in range(60))}}}",
        "21",
    ),
    "a huge file": ("# padding\n" * 100_000 + SHAFT % "d", "500"),
    "one long line of digits and commas": (SHAFT % ("1," * 200_000), "."),
    "one long line of spaces": ("title: a" + " " * 400_000 + "b\n" + SHAFT % "d", "10000"),
}


def workbook_bomb():
    """A few hundred kilobytes that unpack to 300 MB."""
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive, archive.open("xl/sharedStrings.xml", "w") as part:
        for _ in range(300):
            part.write(b" " * 1_000_000)
    return data.getvalue()


def in_symbols(segments, supports, extra=""):
    """Every length, diameter, modulus and torque a symbol of its own."""
    held = sorted({round(n * segments / (supports - 1)) for n in range(supports)})
    return (
        "segments:\n"
        + "".join(
            f"  - {{from: P{n}, to: P{n + 1}, length: L{n}, diameter: d{n}, material: {{G: G{n}}}{extra.format(n=n)}}}\n"
            for n in range(segments)
        )
        + f"supports: {{{', '.join(f'P{n}: fixed' for n in held)}}}\n"
        + f"loads: [{', '.join(f'{{at: P{n}, torque: T{n}}}' for n in range(1, segments))}]\n"
    )
