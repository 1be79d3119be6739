"""The commands that rate or write files."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from safegrade import protocols, reports
from safegrade.apps.cli import folders
from safegrade.apps.cli.console import console, format_of, print_json, tell
from safegrade.core.errors import Place, refusal, system_cause
from safegrade.core.frozen import frozen
from safegrade.core.result import Result
from safegrade.core.text import Text, say
from safegrade.files import output
from safegrade.files.assessment.document import is_assessment
from safegrade.files.formats.text import tidy
from safegrade.rating import Measured, load

if TYPE_CHECKING:
    from safegrade.improve.advice import Advice
    from safegrade.improve.chances.result import Chances

NOT_ASSURED = 1


@frozen
class Output:
    lang: str
    as_json: bool
    everything: bool
    reports: list[Path]

    def __post_init__(self) -> None:
        for path in self.reports:
            if format_of(path, reports.FORMATS) in ("xlsx", "json") and is_assessment(path):
                raise refusal(Text("error.is_assessment"), Place(str(path)))

    def write_reports(
        self,
        measured: Measured,
        result: Result,
        advice: "Advice | None" = None,
        chances: "Chances | None" = None,
    ) -> None:
        if self.reports and not advice:
            advice = measured.advise()
        for path in self.reports:
            output.write(
                path,
                reports.render(result, format_of(path, reports.FORMATS), self.lang, advice, chances),
                measured.files.touched,
            )
            tell(Text("cli.written", path=path), self.lang)

    def show(self, results: list[Result]) -> None:
        if self.as_json:
            content = [result.to_dict(self.lang) for result in results]
            print_json(content[0] if len(content) == 1 else content)
            return
        from safegrade.reports.terminal import show_result

        for number, result in enumerate(results):
            if number:
                print("\n")
            show_result(console(), result, self.lang, self.everything)
            if result.files:
                print()
                folders.show_collected(result, self.lang, self.everything)


def grade_named(name: str | None, measured: Measured, option: str) -> str | None:
    grade = None if name is None else tidy(name).upper()
    known = [each for each in measured.edition.grades if each.isupper()]
    if grade is not None and grade not in known:
        raise refusal(Text("error.unknown_word", name=name, known=known), Place(key=option))
    return grade


def rate(file: Path, required: str | None, protocol: str | None, **showing: Any) -> int:
    out = Output(**showing)
    measured = folders.load(file, out.lang, bool(out.reports), protocol)
    grades, wanted = measured.edition.grades, grade_named(required, measured, "--require")
    result = measured.result()
    out.write_reports(measured, result)
    out.show([result])
    if wanted and grades.index(result.grade_range[0]) > grades.index(wanted):
        tell(Text("cli.not_assured", grade=wanted), out.lang)
        return NOT_ASSURED
    return 0


def demo(protocol: str | None, copy: Path | None, **showing: Any) -> None:
    import tempfile

    out = Output(**showing)
    ids = [protocols.find(protocol).id] if protocol else protocols.edition_ids()
    if out.reports and not protocol:
        raise refusal(Text("error.report_needs_protocol"))
    for id in ids:
        if copy and (copy / id).exists():
            raise refusal(Text("error.exists"), Place(str(copy / id)))
    examples = []
    with tempfile.TemporaryDirectory(prefix="safegrade-") as scratch:
        for id in ids:
            folder = (copy or Path(scratch)) / id
            try:
                path = protocols.write_example(id, folder)
            except OSError as error:
                raise refusal(
                    Text("error.unwritable", cause=system_cause(error)), Place(str(folder))
                ) from None
            if copy:
                tell(Text("cli.written", path=path), out.lang)
            measured = folders.load(path, out.lang, bool(out.reports))
            examples.append(measured)
            if out.reports:
                out.write_reports(measured, measured.result())
    if protocol or out.as_json or out.everything:
        out.show([measured.result() for measured in examples])
    else:
        _show_briefly(examples, out.lang)


def _show_briefly(examples: list[Measured], lang: str) -> None:
    from safegrade.reports.terminal import show_brief, show_unofficial

    screen = console()
    for measured in examples:
        show_brief(screen, measured.result(), measured.advise(both_orders=False), lang)
    screen.print(say(Text("cli.demo_more", id=examples[0].edition.id), lang))
    show_unofficial(screen, lang)


def new(protocol: str, out: Path, example: bool, lang: str) -> None:
    from safegrade.apps.examples import filled_example
    from safegrade.reports.blanks import toml, workbook

    edition, is_toml = protocols.find(protocol), format_of(out, ("toml", "xlsx")) == "toml"
    if example:
        form = filled_example(edition.id, "toml" if is_toml else "xlsx", lang)
    else:
        form = (toml.blank_toml if is_toml else workbook.blank_workbook)(edition, lang)
    output.write(out, form, replace=False)
    tell(Text("cli.written", path=out), lang)


def run_sheet(out: Path, assessment: Path | None, monitored: bool, lang: str) -> None:
    from safegrade.protocols.low_speed.inputs import LowSpeed
    from safegrade.protocols.low_speed.rules import Rules
    from safegrade.protocols.low_speed.run_sheet import sheet_for
    from safegrade.reports import html

    format_of(out, ("html",))
    latest = protocols.latest("ciasi-low-speed")
    measured = load(assessment or {"protocol": latest})
    inputs, rules = measured.inputs, measured.edition.rules
    if not (isinstance(inputs, LowSpeed) and isinstance(rules, Rules)):
        raise refusal(Text("error.wrong_protocol", wanted=latest), Place(str(assessment)))
    sheet = sheet_for(inputs, rules, measured.edition.title, monitored)
    output.write(out, html.run_sheet(sheet, lang).encode(), measured.files.touched)
    tell(Text("cli.written", path=out), lang)
