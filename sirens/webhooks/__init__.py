"""The systems that are told of incidents."""
