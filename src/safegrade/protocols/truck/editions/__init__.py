"""One file for each edition, named after its year, with every number of that edition as `RULES`."""
