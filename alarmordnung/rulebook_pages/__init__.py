"""The pages on which the LFKdo reads the rule book and edits its keywords."""
