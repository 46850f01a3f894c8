"""The demo: invented data, one-click roles and brigades that answer by themselves."""
