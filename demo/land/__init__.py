"""Inventing a map around a list of places. Distances here are metres on a plane, x east and y north."""
