"""Each brigade's SSES as the control centre sees it: settings, sirens, exercises and events."""
