"""From a grade to a decision: the way to the next grade, fragile results, and comparisons."""
