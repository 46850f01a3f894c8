"""Ways out over the network. Each turns a transmission into a `Send`, which touches no database."""
