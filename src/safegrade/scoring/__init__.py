"""What a rating is made of: limit bands, points with their range, items, figures and the result."""
