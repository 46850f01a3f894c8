"""Whom to call and whom to tell, beside the brigades."""
