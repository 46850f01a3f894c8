"""Areas that the LFKdo draws where the imported boundaries are wrong."""
