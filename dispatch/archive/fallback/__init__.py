"""The printed book from which the control room alarms when nothing else works."""
