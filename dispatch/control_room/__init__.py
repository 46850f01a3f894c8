"""What the control room keeps beside its incidents: the journal, the tasks and Starklast."""
