"""What the readers say, in English and Chinese."""
