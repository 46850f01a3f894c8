"""What a brigade announces, and what holds at once without an approval (DA section 1)."""
