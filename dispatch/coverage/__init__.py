"""Where help is too far away."""
