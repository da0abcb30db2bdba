"""Limits on input, set well above real use so that no file can exhaust time or memory."""

FILE_BYTES = 500_000
NESTING = 30
YAML_NODES = 20_000  # counted with every alias written out
EXPRESSION_CHARACTERS = 400
DIGITS = 30
EXPONENT = 30
DEGREE = 60  # of an expression, with the values of its symbols written in
DECADES = 30  # a value other than 0 lies between 1e-30 and 1e30 in SI
SEGMENTS = 200
LOADS = 400
SYMBOLS = 1000
UNKNOWNS = 200
CONDITIONS = 10
REDUNDANTS = 20
NAME_CHARACTERS = 24
TEXT_CHARACTERS = 10_000
WORK_LINES = 3000
WORK_LINE_CHARACTERS = 3000
CHAIN_PARTS = 30
