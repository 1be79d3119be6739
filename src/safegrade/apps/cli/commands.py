"""The commands that rate or write files."""

import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from safegrade import protocols, reports
from safegrade.apps.cli.console import console, print_json
from safegrade.core.errors import Place, refusal, system_cause
from safegrade.core.extras import require
from safegrade.core.result import Result
from safegrade.core.text import Text, say
from safegrade.files import output
from safegrade.files.assessment.document import is_assessment
from safegrade.files.formats.text import tidy
from safegrade.rating import Measured, load

if TYPE_CHECKING:
    from safegrade.improve.advice import Advice

NOT_ASSURED = 1


@dataclass(frozen=True)
class Output:
    lang: str
    as_json: bool
    everything: bool
    reports: list[Path]

    def __post_init__(self) -> None:
        for path in self.reports:
            if format_of(path, reports.FORMATS) in ("xlsx", "json") and is_assessment(path):
                raise refusal(Text("error.is_assessment"), Place(str(path)))

    def write_reports(self, measured: Measured, result: Result, advice: "Advice | None" = None) -> None:
        if self.reports and not advice:
            advice = measured.advise()
        for path in self.reports:
            output.write(
                path,
                reports.render(result, format_of(path, reports.FORMATS), self.lang, advice),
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
            print(end="\n\n" * bool(number))
            show_result(console(), result, self.lang, self.everything)


def tell(text: Text, lang: str) -> None:
    print(say(text, lang), file=sys.stderr, flush=True)


def format_of(path: Path, formats: tuple[str, ...]) -> str:
    suffix = path.suffix.lower()[1:].replace("html", "htm").replace("htm", "html")
    if suffix not in formats:
        raise refusal(Text("error.output_format", known=[f".{each}" for each in formats]), Place(str(path)))
    return suffix


def grade_named(name: str | None, measured: Measured, option: str) -> str | None:
    grade = None if name is None else tidy(name).upper()
    known = [each for each in measured.edition.grades if each.isupper()]
    if grade is not None and grade not in known:
        raise refusal(Text("error.unknown_word", name=name, known=known), Place(key=option))
    return grade


def rate(file: Path, required: str | None, protocol: str | None, **showing: Any) -> int:
    out = Output(**showing)
    measured = load(file, draws_runs=bool(out.reports), protocol=protocol)
    grades, wanted = measured.edition.grades, grade_named(required, measured, "--require")
    result = measured.result()
    out.write_reports(measured, result)
    out.show([result])
    if wanted and grades.index(result.grade_range[0]) > grades.index(wanted):
        tell(Text("cli.not_assured", grade=wanted), out.lang)
        return NOT_ASSURED
    return 0


def demo(protocol: str | None, copy: Path | None, **showing: Any) -> None:
    out = Output(**showing)
    ids = [protocols.find(protocol).id] if protocol else protocols.edition_ids()
    if out.reports and not protocol:
        raise refusal(Text("error.report_needs_protocol"))
    for id in ids:
        if copy and (copy / id).exists():
            raise refusal(Text("error.exists"), Place(str(copy / id)))
    results = []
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
            measured = load(path, draws_runs=bool(out.reports))
            results.append(measured.result())
            out.write_reports(measured, results[-1])
    out.show(results)


def new(protocol: str, out: Path, lang: str) -> None:
    from safegrade.reports.blanks import toml, workbook

    blank = toml.blank_toml if format_of(out, ("toml", "xlsx")) == "toml" else workbook.blank_workbook
    output.write(out, blank(protocols.find(protocol), lang), replace=False)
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


def serve(host: str, port: int, lang: str) -> None:
    import ipaddress
    import socket

    uvicorn, _ = require("uvicorn"), require("starlette")
    from safegrade.apps.web.app import create_app

    try:
        listener = socket.create_server(
            (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
        )
    except (OSError, OverflowError) as error:
        raise refusal(Text("error.cannot_listen", host=host, port=port, cause=str(error))) from None
    address, port = listener.getsockname()[:2]
    local = ipaddress.ip_address(address).is_loopback
    if not local:
        tell(Text("cli.exposed"), lang)
    tell(
        Text("cli.serving", url=f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"), lang
    )
    app = create_app(lang, hosts=(host,) if local else (host, socket.gethostname()), any_address=not local)
    uvicorn.Server(uvicorn.Config(app, log_level="warning")).run(sockets=[listener])
