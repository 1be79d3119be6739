"""What checking and measuring say, in English and Chinese."""
