"""IVISTA, autonomous emergency braking of heavy goods vehicles."""
