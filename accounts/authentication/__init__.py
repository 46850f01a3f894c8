"""Proving who one is: password, second factor and the count of wrong tries."""
