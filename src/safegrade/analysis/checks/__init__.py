"""Whether a record supports a value. A check knows physics, and no protocol's limits."""
