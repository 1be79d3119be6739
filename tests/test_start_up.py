import json
import subprocess
import sys

import pytest
from support.assessments import FULL_MARKS

RATE = "import sys; from safegrade.apps.cli.main import run; "
RATE += "print(run(['rate', sys.argv[1]]), 'numpy' in sys.modules)"


@pytest.mark.parametrize("protocol", FULL_MARKS)
def test_a_typed_assessment_is_rated_without_numpy(protocol, tmp_path):
    path = tmp_path / "typed.json"
    path.write_text(json.dumps(FULL_MARKS[protocol]()))
    shown = subprocess.check_output([sys.executable, "-c", RATE, path])
    assert shown.splitlines()[-1] == b"0 False"
