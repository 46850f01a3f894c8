"""The system watching itself: health, metrics and the auditor."""
