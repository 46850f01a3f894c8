"""What leaves as a file: PDFs and spreadsheets."""
