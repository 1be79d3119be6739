"""From TOML, JSON or a workbook to typed inputs, with every problem found in one pass."""
