from tests.databases import empty_database_url  # noqa: F401
from tests.soak.run import Size, soak


async def test_a_short_soak_loses_and_corrupts_nothing(empty_database_url, tmp_path):  # noqa: F811
    report = await soak(empty_database_url, tmp_path, Size(updates=120, chats=20, kills=2), seed=1)
    assert report.failures == []
    assert report.tally["updates"] >= 120
    assert report.tally["kills"] == 2
    assert report.faults.total() > 0
