"""What a dispatcher types in one line: radio traffic, notes and reminders."""
