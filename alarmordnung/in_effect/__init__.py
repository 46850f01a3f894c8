"""What holds right now, read from the database: the rule book, the forms' versions, the fleet."""
