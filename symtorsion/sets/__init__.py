"""Problem sets: a variant for every student, with sheets, solutions and the key."""
