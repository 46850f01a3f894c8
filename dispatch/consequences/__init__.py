"""What follows from an incident's state. It is pure: no Django and no clock."""
