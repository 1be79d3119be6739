"""What the pedestrian protocol says, in English and Chinese."""
