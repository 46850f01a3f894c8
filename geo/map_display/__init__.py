"""The tiles that the browser paints."""
