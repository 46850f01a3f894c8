"""Master data from and to files. Tables are read into a region file's entries and take the same way."""
