import pytest

from tests.fuzz.targets import FOUND, TARGETS


@pytest.mark.parametrize("path", sorted(FOUND.glob("*")), ids=lambda path: path.name)
def test_an_input_that_once_failed_gives_a_series_or_a_reason(path):
    TARGETS[path.name.partition("-")[0]].check(path.read_bytes())


@pytest.mark.parametrize("name", TARGETS)
def test_the_seeds_pass_their_targets_checks(name):
    for seed in TARGETS[name].seeds():
        TARGETS[name].check(seed)
