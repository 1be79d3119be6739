"""Made-up editions. No such texts exist; they show that an edition is one file."""

import contextlib
import io
import json
import sys
import textwrap
import zipfile
from importlib import import_module

from safegrade.apps.cli.main import run

YEAR = 2099


@contextlib.contextmanager
def made_up_edition(folder, package, source):
    """Adds `source` as one more file of a protocol's `editions`."""
    editions = import_module(f"safegrade.protocols.{package}.editions")
    (folder / "editions").mkdir()
    (folder / "editions" / f"y{YEAR}.py").write_text(textwrap.dedent(source), encoding="utf-8")
    editions.__path__.append(str(folder / "editions"))
    try:
        yield
    finally:
        editions.__path__.pop()
        sys.modules.pop(f"{editions.__name__}.y{YEAR}", None)


def printed(*arguments):
    """What a command prints, run in this process so that it sees a made-up edition."""
    with contextlib.redirect_stdout(io.StringIO()) as shown:
        assert run([*map(str, arguments)]) == 0
    return shown.getvalue()


def all_that_is_said(folder, assessment, lang):
    """Each output that a user can get for an assessment and its edition, as text on one line."""
    folder = folder / lang
    folder.mkdir()
    path, id = folder / "assessment.json", assessment["protocol"]
    path.write_text(json.dumps(assessment), encoding="utf-8")
    printed("new", id, folder / "blank.xlsx", "--lang", lang)
    printed("new", id, folder / "blank.toml", "--lang", lang)
    with zipfile.ZipFile(folder / "blank.xlsx") as book:
        workbook = book.read("xl/sharedStrings.xml").decode()
    said = {
        "result": printed("rate", path, "--all", "--lang", lang),
        "plan": printed("improve", path, "--lang", lang),
        "protocols": printed("protocols", id, "--lang", lang),
        "workbook": workbook,
        "toml": (folder / "blank.toml").read_text(encoding="utf-8"),
    }
    return {name: " ".join(text.split()) for name, text in said.items()}
