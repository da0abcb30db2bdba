"""Maths as it stands on a page: boxes with their brackets decided, their widths, and their line breaks."""
