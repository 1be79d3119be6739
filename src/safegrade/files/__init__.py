"""What users hand in: recordings in their formats, and assessments."""
