"""What an earlier release offered and today's code no longer has, or no longer does in the same way."""
