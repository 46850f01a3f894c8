"""Past incidents: search, journal, PDFs, exports and the retention of callers' data."""
