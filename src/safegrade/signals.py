"""Signal functions on plain NumPy arrays. Time is in seconds and evenly sampled. See docs/python.md."""

from safegrade.analysis.signals.filters import cfc_filter, lowpass
from safegrade.analysis.signals.injury import Window, clip_3ms, hic
from safegrade.analysis.signals.olc import Olc, olc

__all__ = ["Olc", "Window", "cfc_filter", "clip_3ms", "hic", "lowpass", "olc"]
