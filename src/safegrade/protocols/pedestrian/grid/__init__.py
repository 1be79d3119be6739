"""Reads the headform grid as people keep it: its layouts, notations and fills."""
