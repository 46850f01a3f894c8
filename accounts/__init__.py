"""Users, their roles, tokens and the audit log."""

import compat.finder

compat.finder.install()
