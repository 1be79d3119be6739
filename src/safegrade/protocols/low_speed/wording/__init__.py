"""What the low-speed protocol says, in English and Chinese."""
