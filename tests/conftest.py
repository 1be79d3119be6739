import pytest
from hypothesis import settings
from support import PROTOCOLS

from safegrade import protocols

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def examples(tmp_path_factory):
    """Each protocol's synthetic example, by its id. Tests must not change the files."""
    folder = tmp_path_factory.mktemp("examples")
    return {id: protocols.write_example(id, folder / id) for id in PROTOCOLS}
