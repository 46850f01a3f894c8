"""A map for a PDF, drawn from the imported roads. It reads in black and white too."""
