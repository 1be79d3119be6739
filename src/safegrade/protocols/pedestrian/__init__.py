"""C-IASI, pedestrian protection."""
