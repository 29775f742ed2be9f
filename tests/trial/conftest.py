from tests.fake_telegram.conftest import api, person, receive

__all__ = ["api", "person", "receive"]
