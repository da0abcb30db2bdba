"""Schemes and diagrams as vectors, black on white. Coordinates are in points, with y downward."""
