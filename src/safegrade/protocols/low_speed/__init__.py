"""C-IASI, low-speed active safety."""
