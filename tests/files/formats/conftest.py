import pytest

from safegrade.files.formats.files import Files
from safegrade.files.formats.recordings import open_recording


@pytest.fixture
def opened(tmp_path):
    """Opens a file of `tmp_path`, written first if its content is given."""

    def open_file(name, content=None, **options):
        if content is not None:
            (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return open_recording(tmp_path / name, Files(tmp_path), **options)

    return open_file
