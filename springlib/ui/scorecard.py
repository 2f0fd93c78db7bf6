"""Views of the claims ledger, for chapter 12 and the end of every other chapter."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from ..claims import ASSUMED, ERRATUM, NOT_REPRODUCED, REPRODUCED, VERDICTS, Claim, formula
from ..equation import latex
from ..errors import SpringError
from ..papers import ledger
from ..table import Markup, Table, escape
from .picture import Picture
from .style import BLUE, FONT_SIZE, GREY, INK, ORANGE, PALE, RED, SKY


def tally() -> Table:
    """How many claims of each source have each verdict."""
    counts = _counts()
    rows = [[verdict, *(count[verdict] for count in counts.values())] for verdict in VERDICTS]
    rows.append(["all", *(count.total() for count in counts.values())])
    return Table(["Verdict", *counts], rows)


def chart() -> Picture:
    """The verdicts of each chapter, as stacked bars."""
    picture = Picture("Stacked bars: the number of claims with each verdict, chapter by chapter.")
    axes = picture.figure.axes[0]
    chapters = sorted({claim.chapter for claim in ledger()})
    counts = Counter((claim.chapter, claim.verdict) for claim in ledger())
    left = np.zeros(len(chapters))
    for verdict, colour in zip(VERDICTS, (BLUE, SKY, RED, ORANGE, PALE), strict=True):
        sizes = [counts[chapter, verdict] for chapter in chapters]
        bars = axes.barh(chapters, sizes, left=left, color=colour, edgecolor="white", label=verdict)
        ink = "white" if colour in (BLUE, RED) else INK
        axes.bar_label(
            bars, [str(x or "") for x in sizes], label_type="center", color=ink, size=8.5
        )
        left += sizes
    axes.invert_yaxis()
    axes.spines[["top", "right"]].set_visible(False)
    axes.tick_params(labelsize=FONT_SIZE - 1, color=GREY)
    axes.set_xlabel("Number of claims", fontsize=FONT_SIZE)
    axes.set_ylabel("Chapter", fontsize=FONT_SIZE)
    picture.figure.legend(
        loc="outside upper center", ncols=3, fontsize=FONT_SIZE - 1, frameon=False
    )
    return picture


def findings(*verdicts: str, chapter: str | None = None) -> Markup:
    """The claims with any of `verdicts`, spelled out. By default, those we disagree with."""
    items = []
    for claim in ledger():
        wanted = claim.verdict in (verdicts or (NOT_REPRODUCED, ERRATUM))
        if wanted and chapter in (None, claim.chapter):
            heading = f"{escape(claim.source)}, {escape(claim.where)}: {claim.verdict}."
            needs = escape(claim.needs or "")
            sides = {"Printed": _printed(claim), "We ask": needs, "Ours": _ours(claim)}
            parts = [
                f"**{heading}** {escape(claim.statement)}.",
                " &emsp; ".join(f"{side}: {text}" for side, text in sides.items() if text),
                escape(claim.note),
            ]
            items.append("- " + "  \n  ".join(part for part in parts if part))
    return Markup("\n\n".join(items))


def confirmed(source: str) -> Table:
    """The claims of `source` that reproduce outright."""
    rows = []
    for claim in ledger():
        if claim.source == source and claim.verdict == REPRODUCED:
            printed = f"in words; we ask {claim.needs}" if claim.needs else _printed(claim)
            rows.append([claim.where, f"{claim.statement}. {claim.note}", printed, _ours(claim)])
    return Table(["Where", "Claim", "Printed", "Ours"], rows)


def coverage(source: str, parts: Sequence[str]) -> Table:
    """For each of `parts`, such as "Eq. 8", the chapters and verdicts of the rows that name it."""
    rows = []
    for part in parts:
        named = [c for c in ledger() if c.source == source and part in c.parts]
        if not named:
            raise SpringError(f"No row of the ledger names {part} of {source}. Add one.")
        verdicts = Counter(claim.verdict for claim in named)
        text = "; ".join(f"{verdicts[x]} {x}" for x in VERDICTS if verdicts[x])
        rows.append([part, ", ".join(sorted({claim.chapter for claim in named})), text])
    return Table(["Part", "Chapter", "Rows"], rows)


def _counts() -> dict[str, Counter[str]]:
    counts: dict[str, Counter[str]] = {}
    for claim in ledger():
        counts.setdefault(claim.source, Counter())[claim.verdict] += 1
    return counts


def _printed(claim: Claim) -> Markup:
    if claim.form == "formula" and (expr := formula(str(claim.printed))) is not None:
        return Markup(f"${latex(expr)}$")
    literal = claim.form in ("formula", "unit")
    return Markup(f"`{claim.printed}`" if literal else escape(claim.printed_text))


def _ours(claim: Claim) -> Markup:
    if claim.form != "formula":
        gap = "" if claim.gap is None or claim.gap < -1 else f" ({claim.gap:+z.2%})"
        gap += (
            f", such as `{claim.correction}`" if claim.form == "unit" and claim.correction else ""
        )
        return Markup(escape(claim.ours_text) + gap)
    if claim.verdict in (REPRODUCED, ASSUMED):
        return Markup("the same")
    return Markup(f"${latex(formula(str(claim.ours)))}$")
