"""Cross-checks of a track run: its witnesses, held against each other."""
