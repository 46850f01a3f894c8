"""Pages for logging in, for one's own account, and for the LFKdo's administration."""
