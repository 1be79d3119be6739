"""What `collect` says."""
