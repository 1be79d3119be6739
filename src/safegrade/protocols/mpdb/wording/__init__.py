"""The phrases of the MPDB protocol."""
