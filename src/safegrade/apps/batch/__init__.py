"""Many assessments to one table."""
