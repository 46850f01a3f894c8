from tests.sirens.conftest import clock, sending_in_the_foreground

__all__ = ["clock", "sending_in_the_foreground"]
