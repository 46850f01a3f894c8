from accounts.menu import Entry

ENTRIES: list[Entry] = []
