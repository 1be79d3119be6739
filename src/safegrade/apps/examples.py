"""The synthetic examples, as the command line and the page offer them."""

import tempfile
from pathlib import Path
from typing import Literal

from safegrade import protocols
from safegrade.rating import Measured, load


def measured_example(id: str, draws_runs: bool = True) -> Measured:
    with tempfile.TemporaryDirectory(prefix="safegrade-") as scratch:
        return load(protocols.write_example(id, Path(scratch) / id), draws_runs=draws_runs)


def filled_example(id: str, format: Literal["xlsx", "toml"], lang: str) -> bytes:
    """The form with what the example's recordings give typed in, so that it stands alone."""
    from safegrade.reports.blanks import filled

    measured = measured_example(id, draws_runs=False)
    options = protocols.improvement_options(measured.edition)
    content = options.typed(options.prepared(measured.inputs), measured.result().complete)
    return filled(measured.edition, content, format, lang)
