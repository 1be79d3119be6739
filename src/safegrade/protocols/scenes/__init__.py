"""What the protocols share in building their AEB conditions for a simulator."""
