"""The problem as data: points joined by segments, and what acts on them."""
