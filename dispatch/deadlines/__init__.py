"""What happens because time has passed: the eight minutes, and the review of incidents."""
