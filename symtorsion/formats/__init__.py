"""Documents in each file format. The markup lives in templates/formats."""
