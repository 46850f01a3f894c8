"""The built-in simulated SSES: its radio link, its keys and its panel."""
