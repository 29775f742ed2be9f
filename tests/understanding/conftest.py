import pytest

from tests.understanding.scoring import write_market


@pytest.fixture(scope="session")
def market_folder(tmp_path_factory):
    return write_market(tmp_path_factory.mktemp("market"))
