"""One reader for each file format. Nothing here knows a protocol."""
