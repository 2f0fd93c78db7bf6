"""Check the tests: flip each sign in the library's equations, and see that something fails.

    python tools/flip_signs.py [MODULE ...]

Each + becomes −, each − becomes + or is dropped, and each whole equation is negated, one at a
time, in a scratch copy of the project. The exit status is 1 if a change goes unnoticed.
"""

import ast
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
MODELS = "bar", "helical", "design", "inclined", "friction", "vibration", "leaf", "spiral"
AREAS = {"handbook": "design", "sizing": "design", "materials": "design", "measure": "fitting"}
AREAS |= {"section": "yielding", "strip": "defaults"}
TESTS_FAILED, COLLECTION_FAILED = 1, 2


class Flip(NamedTuple):
    path: Path
    description: str
    source: str


def formulas(module: ast.Module) -> Iterator[ast.expr]:
    """The right-hand side of each `Equation`, and the module's constants that those use."""
    constants = {ast.unparse(x.targets[0]): x.value for x in module.body if type(x) is ast.Assign}
    calls = [x for x in constants.values() if isinstance(x, ast.Call)]
    found = [call.args[1] for call in calls if ast.unparse(call.func) in ("Equation", "Series")]
    for formula in found:  # grows as constants turn up
        yield formula
        for node in ast.walk(formula):
            if isinstance(node, ast.Name) and node.id.startswith("_") and node.id in constants:
                found += [constants[node.id]] * (constants[node.id] not in found)


def flipped(formula: ast.expr) -> Iterator[tuple[ast.expr, ast.expr]]:
    """Each node that holds a sign, with what replaces it."""
    yield formula, ast.UnaryOp(ast.USub(), formula)
    for node in ast.walk(formula):
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub):
            other = ast.Sub() if isinstance(node.op, ast.Add) else ast.Add()
            yield node, ast.BinOp(node.left, other, node.right)
        elif isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
            yield node, node.operand


def flips(path: Path) -> Iterator[Flip]:
    source = (ROOT / path).read_bytes()
    lines = source.splitlines(keepends=True)
    for formula in formulas(ast.parse(source)):
        for old, new in flipped(formula):
            assert old.end_lineno is not None
            before = b"".join(lines[: old.lineno - 1]) + lines[old.lineno - 1][: old.col_offset]
            after = b"".join(lines[old.end_lineno - 1 :])[old.end_col_offset :]
            text = ast.unparse(new)
            changed = f"{before.decode()}({text}){after.decode()}"
            yield Flip(path, f"{path.as_posix()}:{old.lineno}  {text:.70}", changed)


def first_failure(flip: Flip) -> str | None:
    """The first test that fails with `flip` applied. The likeliest tests run first."""
    # test_notebooks.py is left out: it would notice any change at all, by the stored outputs.
    module = [x for x in flip.path.with_suffix("").parts[1:] if x != "__init__"]
    area = next((AREAS[x] for x in module if x in AREAS), module[0])
    by_name = {x.stem: x.relative_to(ROOT).as_posix() for x in ROOT.glob("tests/**/test_*.py")}
    tests = [by_name.get(f"test_{name}") for name in (module[-1], area, *MODELS, "claims")]
    chapters = sorted(f"notebooks/{path.name}" for path in ROOT.glob("notebooks/*.ipynb"))
    using = rf"from springlib\b.*\b{module[-1]}\b"
    proving = [x for x in chapters if re.search(using, (ROOT / x).read_text(encoding="utf-8"))]
    order = dict.fromkeys([*tests[:2], *proving, *tests, *chapters])
    with tempfile.TemporaryDirectory() as folder:
        for name in ("springlib", "data", "tests", "notebooks", "benchmarks", "docs", "template"):
            shutil.copytree(ROOT / name, Path(folder, name))
        for name in ("pyproject.toml", "conftest.py", "README.md"):
            shutil.copy(ROOT / name, folder)
        Path(folder, flip.path).write_text(flip.source, encoding="utf-8")
        targets = [name for name in order if name]
        run = subprocess.run(
            [sys.executable, "-m", "pytest", "-xq", "--tb=no", *targets],
            cwd=folder,
            env=os.environ | {"PYTHONPATH": folder, "PYTHONIOENCODING": "utf-8"},
            capture_output=True,
            encoding="utf-8",
        )
    if run.returncode not in (0, TESTS_FAILED, COLLECTION_FAILED):
        sys.exit(run.stdout + run.stderr)
    failures = [x for x in run.stdout.splitlines() if x.startswith(("FAILED", "ERROR"))]
    return failures[0].split()[1] if run.returncode else None


def main(names: list[str]) -> int:
    paths = [Path(name).resolve() for name in names] or sorted(ROOT.glob("springlib/**/*.py"))
    changes = [flip for path in paths for flip in flips(path.relative_to(ROOT))]
    unchanged = Flip(Path("springlib/bar.py"), "", (ROOT / "springlib/bar.py").read_text("utf-8"))
    if failure := first_failure(unchanged):
        sys.exit(f"{failure} fails with no sign changed. Mend that first.")
    missed = 0
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for flip, failure in zip(changes, pool.map(first_failure, changes), strict=True):
            missed += failure is None
            print(f"{flip.description}\n    {failure or 'NOT NOTICED'}", flush=True)
    print(f"{len(changes) - missed} of {len(changes)} changes of sign were noticed")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
