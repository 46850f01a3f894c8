"""From a call to a proposal: its words, its scene and the plan. Nothing here changes anything."""
