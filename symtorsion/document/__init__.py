"""A solution as a reader meets it: paragraphs and equations in one language, still in no format."""
