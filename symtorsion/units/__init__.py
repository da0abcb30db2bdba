"""Dimensions, exact unit scales, and the ways in which people spell units."""
