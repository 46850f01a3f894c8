"""Users, their roles, tokens and the audit log."""
