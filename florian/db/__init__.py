"""Getting the database ready: reaching it, migrating it and keeping its sequences."""
