"""The mail queue: who is written to, and handing mails to the server."""
