"""Seeded generators of synthetic recordings, for the examples. No real vehicle is behind any of them."""

SYNTHETIC = "Synthetic data from a seeded generator; not a real vehicle. 合成数据，并非真实车辆。"
