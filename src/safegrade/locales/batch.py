"""Wording of `batch`."""

WORDING: dict[str, tuple[str, str]] = {}
