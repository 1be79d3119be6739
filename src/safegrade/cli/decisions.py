"""The commands that lead from a grade to a decision."""

from pathlib import Path

from safegrade import output
from safegrade.advice.comparison import Comparison, Side
from safegrade.cli.commands import Output, format_of, grade_named, tell
from safegrade.cli.console import console, print_json
from safegrade.errors import Place, Problems, refusal
from safegrade.locales import Text
from safegrade.rating import load


def improve(file: Path, target: str | None, as_json: bool, reports: list[Path], lang: str) -> None:
    from safegrade.advice.improve import advise

    out = Output(lang, as_json, False, reports)
    measured = load(file, draws_runs=bool(reports))
    advice = advise(measured.protocol, measured.inputs, grade_named(target, measured, "--to"))
    result = measured.result()
    out.write_reports(measured, result, advice)
    if as_json:
        print_json(
            advice.to_dict(lang)
            | {key: result.to_dict(lang)[key] for key in ("missing", "warnings", "inputs")}
        )
        return
    from safegrade.reports.terminal_decisions import show_advice

    show_advice(console(), result, advice, lang)


def compare(first: Path, second: Path, as_json: bool, reports: list[Path], lang: str) -> None:
    for path in reports:
        format_of(path, ("html",))
    problems, loaded = Problems(), []
    for file in (first, second):
        with problems.at(Place(str(file))):
            loaded.append(load(file, draws_runs=False))
    problems.stop_if_any()
    a, b = loaded
    if a.protocol.id != b.protocol.id:
        raise refusal(
            Text("compare.other_protocol", found=b.protocol.id, wanted=a.protocol.id), Place(str(second))
        )
    comparison = Comparison(Side(str(first), a.inputs, a.result()), Side(str(second), b.inputs, b.result()))
    for path in reports:
        from safegrade.reports import html

        output.write(path, html.comparison(comparison, lang).encode(), [*a.files.touched, *b.files.touched])
        tell(Text("cli.written", path=path), lang)
    if as_json:
        print_json(comparison.to_dict(lang))
        return
    from safegrade.reports.terminal_decisions import show_comparison

    show_comparison(console(), comparison, lang)
