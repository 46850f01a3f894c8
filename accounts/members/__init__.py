"""The LFKdo's administration of people and their roles."""
