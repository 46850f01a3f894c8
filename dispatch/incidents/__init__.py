"""The life of an incident. Each step checks, changes and journals in one `exclusive()` transaction."""
