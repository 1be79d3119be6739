"""The commands that lead from a grade to a decision."""

from pathlib import Path

from safegrade.apps.cli.commands import Output, grade_named
from safegrade.apps.cli.console import console, format_of, print_json, tell
from safegrade.apps.cli.folders import load
from safegrade.core.errors import Place, Problems, refusal
from safegrade.core.result import Result
from safegrade.core.text import Text
from safegrade.files import output
from safegrade.improve.comparison import Comparison, Side
from safegrade.improve.pricing import Order

_FEWEST_DRAWS, _MOST_DRAWS = 10, 1_000_000


def improve(
    file: Path,
    target: str | None,
    by: Order,
    locked: list[str],
    as_json: bool,
    reports: list[Path],
    lang: str,
) -> None:
    out = Output(lang, as_json, False, reports)
    measured = load(file, lang, draws_runs=bool(reports))
    advice = measured.advise(
        grade_named(target, measured, "--to"), by, locked, both_orders=bool(reports) or not as_json
    )
    result = measured.result()
    out.write_reports(measured, result, advice)
    if as_json:
        print_json(advice.to_dict(lang) | _about_the_data(result, lang))
        return
    from safegrade.reports.terminal_decisions import show_advice

    show_advice(console(), result, advice, lang)


def chances(file: Path, draws: int, seed: int, as_json: bool, reports: list[Path], lang: str) -> None:
    if not _FEWEST_DRAWS <= draws <= _MOST_DRAWS:
        raise refusal(Text("error.draws", least=_FEWEST_DRAWS, most=_MOST_DRAWS), Place(key="--draws"))
    if seed < 0:
        raise refusal(Text("error.seed"), Place(key="--seed"))
    out = Output(lang, as_json, False, reports)
    measured = load(file, lang, draws_runs=bool(reports))
    found, result = measured.chances(draws, seed), measured.result()
    out.write_reports(measured, result, chances=found)
    if as_json:
        print_json(found.to_dict(lang) | _about_the_data(result, lang))
        return
    from safegrade.reports.terminal_decisions import show_chances

    show_chances(console(), result, found, lang)


def _about_the_data(result: Result, lang: str) -> dict[str, object]:
    whole = result.to_dict(lang)
    return {key: whole[key] for key in ("missing", "warnings", "inputs")}


def compare(
    first: Path, second: Path | None, protocol: str | None, as_json: bool, reports: list[Path], lang: str
) -> None:
    for path in reports:
        format_of(path, ("html",))
    if second is None and protocol is None:
        raise refusal(Text("compare.needs_two"))
    second = second or first
    problems, loaded = Problems(), []
    for file, edition in ((first, None), (second, protocol)):
        with problems.at(Place(str(file))):
            loaded.append(load(file, lang, draws_runs=False, protocol=edition))
    problems.stop_if_any()
    a, b = loaded
    if a.edition.name != b.edition.name:
        raise refusal(
            Text("compare.other_protocol", found=b.edition.id, wanted=a.edition.id), Place(str(second))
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
