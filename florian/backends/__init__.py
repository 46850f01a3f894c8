"""Django's database backends, with what alarms need on top."""
