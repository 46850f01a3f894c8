"""What people hand in: files, tables, form fields and phone numbers, and how bad input is refused."""
