"""Functions on NumPy arrays. They know no file and no protocol."""
