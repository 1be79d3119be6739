"""The command that writes a protocol's AEB conditions for a simulator."""

from pathlib import Path

from safegrade import protocols
from safegrade.analysis.track_settings import TrackAssessment
from safegrade.apps.cli.console import tell
from safegrade.core.errors import Place, refusal, system_cause
from safegrade.core.text import Text
from safegrade.files import output
from safegrade.files.openscenario.road import opendrive
from safegrade.files.openscenario.scenario import openscenario
from safegrade.files.openscenario.scene import LeftOut, Scene
from safegrade.rating import load


def scenarios(protocol: str, folder: Path, assessment: Path | None, lang: str) -> None:
    edition = protocols.find(protocol)
    if not issubclass(edition.model, TrackAssessment):
        raise refusal(Text("error.no_scenes", protocol=edition.id))
    inputs = load(assessment or {"protocol": edition.id}, draws_runs=False, protocol=edition.id).inputs
    built = list(protocols.simulated(edition, inputs))
    scenes = [each for each in built if isinstance(each, Scene)]
    files = {folder / f"{scene.name}.xosc": openscenario(scene, lang) for scene in scenes}
    files |= {folder / "roads" / f"{scene.name}.xodr": opendrive(scene) for scene in scenes}
    _write_new(files, folder)
    for each in built:
        if isinstance(each, LeftOut):
            tell(Text("scenes.left_out", title=each.title, why=each.why), lang)
    if not (inputs.vehicle.given("length_mm") and inputs.vehicle.given("width_mm")):
        tell(Text("scenes.typical_size"), lang)
    tell(Text("scenes.written", count=len(scenes), path=folder), lang)


def _write_new(files: dict[Path, bytes], folder: Path) -> None:
    """Users add their controller to these files, so nothing is written if one would be replaced."""
    try:
        for path, content in files.items():
            if path.exists() and path.read_bytes() != content:
                raise refusal(Text("error.exists"), Place(str(path)))
        (folder / "roads").mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise refusal(Text("error.unwritable", cause=system_cause(error)), Place(str(folder))) from None
    for path, content in files.items():
        if not path.exists():
            output.write(path, content, replace=False)
