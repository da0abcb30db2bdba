"""Marking a person's working, line by line, against the values of the solution."""
