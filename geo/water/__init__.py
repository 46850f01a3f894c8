"""Water for firefighting: hydrants, ponds, tanks and suction points. `supply` is the door for other apps."""
