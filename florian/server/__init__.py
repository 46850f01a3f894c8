"""The web server and its ASGI handler."""
