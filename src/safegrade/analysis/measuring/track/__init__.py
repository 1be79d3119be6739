"""A track log's channels, and the events of its run."""
