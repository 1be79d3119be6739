"""What a rating is made of: exact numbers, limit bands, ranges, the score sheet, checks and wording."""
