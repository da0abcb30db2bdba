"""Formulas as trees that keep their author's order, and what can be done with them exactly."""
