"""Greek letters by name, as symbols are spelled in files and in exact answers."""

_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi "
    "omega"
)
_SMALL = dict(zip(_NAMES.split(), "αβγδεζηθικλμνξπρστυφχψω", strict=True))
_CAPITAL = {name.title(): letter.upper() for name, letter in _SMALL.items() if letter in "γδθλξπσφψω"}

GREEK_NAMES = _SMALL | _CAPITAL
GREEK_LETTERS = {letter: name for name, letter in GREEK_NAMES.items()} | {"µ": "mu"}
