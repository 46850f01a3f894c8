"""The set-up page: what is loaded, what is missing, and imports with a preview."""
