"""From what people type to a sound problem. Nothing that they write is ever run as code."""
