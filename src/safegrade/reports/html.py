"""Self-contained HTML pages: the report, the comparison and the run sheet."""

from collections import defaultdict
from collections.abc import Iterable
from functools import partial

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from safegrade.core.figures import Bars, Chart, DepthMap, Figure, Matrix, Occupant, PlanView, RunSheet
from safegrade.core.result import Result
from safegrade.core.text import Text, say
from safegrade.core.version import __version__
from safegrade.improve.advice import Advice
from safegrade.improve.comparison import Comparison
from safegrade.reports import charts, drawings
from safegrade.reports.decisions import advice_words, comparison_rows
from safegrade.reports.lines import DARK_TONES, PALETTE, line, summary

_POINTS_IN_ALL = 20_000  # shared out among the charts, so that a whole campaign stays small
_ENVIRONMENT = Environment(
    loader=PackageLoader("safegrade.reports"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)


def _page(template: str, lang: str, **content: object) -> str:
    def phrase(key: str, **values: object) -> str:
        return say(Text(key, **values), lang)

    shared = {
        "lang": lang,
        "t": phrase,
        "say": partial(say, lang=lang),
        "palette": PALETTE,
        "dark": DARK_TONES,
    }
    return _ENVIRONMENT.get_template(template).render(**shared, version=__version__, **content)


def report(result: Result, lang: str, advice: Advice | None) -> str:
    figures = result.figures
    most_points = min(400, max(30, _POINTS_IN_ALL // (2 * len(figures) or 1)))

    def drawn(figure: Figure) -> Markup | None:
        if isinstance(figure, Chart):
            return charts.chart(figure, lang, most_points)
        if isinstance(figure, Occupant):
            return drawings.occupant(figure, lang)
        if isinstance(figure, Bars):
            return drawings.bars(figure, lang)
        if isinstance(figure, PlanView):
            return drawings.plan(figure.shapes, say(figure.title, lang), lang)
        return drawings.depth_map(figure, lang) if isinstance(figure, DepthMap) else None

    def grouped(some: Iterable[Figure]) -> dict[str, list[tuple[Figure, Markup | None]]]:
        groups = defaultdict(list)
        for figure in some:
            groups[say(figure.group, lang)].append((figure, drawn(figure)))
        return groups

    items = result.sheet.tree()
    told = [item for item in items if item.detail and (item.score is not None or item.value is not None)]
    parents = {".".join(item.id.split(".")[:n]) for item in told for n in range(1, item.id.count(".") + 2)}
    return _page(
        "report.html",
        lang,
        result=result,
        words=summary(result, lang),
        advice=advice and advice_words(advice, lang),
        lines=[line(item, lang) for item in items if not item.detail],
        details=[line(item, lang) for item in items if item.id in parents],
        overview=grouped(figure for figure in figures if isinstance(figure, Matrix | Occupant)),
        pictures=grouped(figure for figure in figures if not isinstance(figure, Matrix | Occupant)),
        many=len(figures) > 70,
    )


def comparison(compared: Comparison, lang: str) -> str:
    sides = [
        (name, side, summary(side.result, lang)) for name, side in (("A", compared.a), ("B", compared.b))
    ]
    return _page(
        "comparison.html", lang, sides=sides, notes=compared.notes(), rows=comparison_rows(compared, lang)
    )


def run_sheet(sheet: RunSheet, lang: str) -> str:
    return _page("run_sheet.html", lang, sheet=sheet, plan=partial(drawings.plan, lang=lang))
