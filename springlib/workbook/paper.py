"""A paper is one folder, ours or a reader's. `docs/papers.md` says what is in it."""

import re
import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from importlib import import_module, invalidate_caches
from importlib.util import module_from_spec, spec_from_file_location
from os import PathLike
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any, NamedTuple

from ..core.atomic import write
from ..core.datasets import PAPERS, read_toml, shipped
from ..core.errors import SpringError, refusal
from ..core.variables import BY_NAME, BY_SYMBOL
from .claims import Claim, judge_all

if TYPE_CHECKING:
    from ..ui.explorer import Explorer

_LEDGER = "claims.toml"
_LOADED: dict[str, "Paper"] = {}  # a reader's, by the name of its package
_DEFINED: dict[str, set[str]] = {}  # the variables that each of them has added


class View(NamedTuple):
    """An explorer as the app shows it. Its buttons are sorted by `order`, such as a chapter."""

    make: Callable[[], "Explorer"]
    caption: str
    order: str = "last"


@dataclass(frozen=True)
class Paper:
    """`model` is the `__init__.py` in its `folder`. The other files load when they are needed."""

    folder: Path
    model: ModuleType

    def parts(self, kind: str) -> list[ModuleType]:
        """The modules whose names end in `kind`: "checks", "views", "exercises" or "slots"."""
        files = sorted(x for x in self.folder.glob(f"*{kind}.py") if x.stem.isidentifier())
        return [import_module(f"{self.model.__name__}.{x.stem}") for x in files]

    def table(self, name: str, kind: str) -> dict[str, Any]:
        """The dictionaries of this `name` in the parts of this `kind`, as one."""
        return _merged(name, [getattr(x, name, {}) for x in self.parts(kind)])

    @property
    def views(self) -> dict[str, View]:
        return self.table("VIEWS", "views")

    @cached_property
    def claims(self) -> tuple[Claim, ...]:
        checks, asides = (self.table(x, "checks") for x in ("CHECKS", "ASIDES"))
        return judge_all(read_toml(self.folder / _LEDGER), checks, asides)


@cache
def ours() -> tuple[Paper, ...]:
    """The papers that ship with the workbook."""
    folders = sorted(x.parent for x in PAPERS.glob(f"*/{_LEDGER}"))
    return tuple(Paper(x, import_module(f"{__package__}.papers.{x.name}")) for x in folders)


def gathered(kind: str) -> dict[str, Any]:
    """The "views" or the "slots" of our papers, and of those that a reader has loaded."""
    return _merged(kind, [x.table(kind.upper(), kind) for x in (*ours(), *_LOADED.values())])


def views() -> dict[str, View]:
    return dict(sorted(gathered("views").items(), key=lambda x: x[1].order))


def ledger(folder: str | PathLike[str] | None = None) -> tuple[Claim, ...]:
    """Every claim of our papers, or of the one in `folder`, with the verdict computed now.

    >>> next(claim.verdict for claim in ledger() if claim.id == "eq-8")
    'reproduced'
    """
    papers = [x.claims for x in ours()] if folder is None else [_open(folder).claims]
    papers.sort(key=lambda claims: min((x.chapter for x in claims), default=""))
    return tuple(claim for claims in papers for claim in claims)


def load_paper(folder: str | PathLike[str]) -> Paper:
    """Run the paper in `folder` afresh, and add its symbols, exercises, explorers and slots."""
    paper = _open(folder)
    if paper not in ours():
        paper.parts("exercises")
        _LOADED[paper.model.__name__] = paper
    return paper


def new(folder: Path) -> None:
    """Write a small, whole paper into `folder`, to be changed into a reader's own."""
    name = _name(folder.resolve())
    if name in [_name(x.folder) for x in ours()]:
        raise refusal("{folder} has the name of one of our papers. Choose another.")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        if any(not x.name.startswith(".") for x in folder.iterdir()):
            raise refusal("{folder} already holds files. Name a new or empty one.")
        for file in shipped("template").glob("*.*"):
            content = file.read_bytes().replace(b"my-paper", name.encode())
            write(folder / file.name, content, overwrite=False)
    except OSError as error:
        text = "{folder} cannot be used ({error}). Name one that you can write to."
        raise refusal(text, error=error) from None


def _name(folder: Path) -> str:
    return re.sub(r"[\W_]+", "-", folder.name.lower())


def _open(place: str | PathLike[str]) -> Paper:
    """Import a folder as a package, in place of any earlier one of its name."""
    folder = Path(place).resolve()
    if missing := [x for x in ("__init__.py", _LEDGER) if not (folder / x).is_file()]:
        text = "{folder} {place!r} has no {missing}. Start a paper with: springlib new FOLDER"
        raise refusal(text, place=str(place), missing=" and no ".join(missing))
    if paper := next((x for x in ours() if x.folder == folder), None):
        return paper
    package = f"paper-{_name(folder)}"
    for name in [x for x in sys.modules if x.partition(".")[0] == package]:
        del sys.modules[name]
    for name in _DEFINED.pop(package, ()):
        del BY_SYMBOL[BY_NAME.pop(name).symbol]
    invalidate_caches()
    spec = spec_from_file_location(package, folder / "__init__.py")
    assert spec is not None
    assert spec.loader is not None
    sys.modules[package] = model = module_from_spec(spec)
    before = set(BY_NAME)
    try:
        spec.loader.exec_module(model)
    finally:
        _DEFINED[package] = set(BY_NAME) - before
    return Paper(folder, model)


def _merged(what: str, tables: list[dict[str, Any]]) -> dict[str, Any]:
    merged: dict[str, Any] = {}
    for table in tables:
        if twice := merged.keys() & table.keys():
            raise SpringError(f"{min(twice)!r} stands twice among the {what}. Rename one.")
        merged |= table
    return merged
