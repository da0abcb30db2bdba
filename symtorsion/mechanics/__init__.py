"""Equilibrium, compatibility and limits. The result is answers and typed steps, with no prose and no markup."""
