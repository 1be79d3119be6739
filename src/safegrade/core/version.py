"""The release, and the format of the assessments and results that it writes."""

__version__ = "0.2.0"
FORMAT = 1
