"""The front ends: the command line, the local page and whole studies."""
