"""The chance of each grade, given how much the results scatter from test to test."""
