"""From recordings to evidence: signal processing, physical checks, and values with their source."""
