"""What people hand in: files, tables and phone numbers, and how bad input is refused."""
