"""The headform grid as people keep it: its layouts, its notations and its outline."""
