"""The alarm text, and the characters that pagers and SMS can show."""
