"""Between recordings and protocols: finds the channel for a role and vouches for it."""
