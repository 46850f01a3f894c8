"""Who is alarmed, with what and how: pure functions over frozen values, with no Django and no clock."""
