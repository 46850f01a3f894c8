from tests.dispatch.conftest import empty_valley, valley

__all__ = ["empty_valley", "valley"]
