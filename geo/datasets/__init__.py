"""Map data as plain values, and the sources that it comes from."""
