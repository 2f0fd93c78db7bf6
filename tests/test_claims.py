import dataclasses
import json
import os
import subprocess
import sys

import pytest

import springlib as sl
from springlib import claims, cli, units
from springlib.symbols import k, phi


def test_every_verdict_follows_from_the_numbers():
    assert {x.id: x.verdict for x in sl.ledger() if x.verdict != x.recorded_verdict} == {}


def test_every_equation_table_and_result_figure_of_wu_and_hsu_has_a_row():
    named = {part for x in sl.ledger() if x.source.startswith("Wu") for part in x.parts}
    parts = [f"Eq. {x}" for x in range(1, 30)] + [f"Fig. {x}" for x in (6, 7, 8, 10, 11)]
    assert named >= {*parts, "Table 1", "Table 2"}


def test_every_equation_and_result_figure_of_ahmed_and_zhou_has_a_row():
    named = {part for x in sl.ledger() if x.source.startswith("Ahmed") for part in x.parts}
    assert named >= {f"Eq. {x}" for x in range(1, 13)} | {f"Fig. {x}" for x in range(2, 13)}


def test_every_equation_table_and_result_figure_of_su_and_zhu_has_a_row():
    named = {part for x in sl.ledger() if x.source.startswith("Su") for part in x.parts}
    parts = [f"Eq. {x}" for x in range(1, 20)] + [f"Table {x}" for x in range(1, 5)]
    assert named >= {*parts, *(f"Fig. {x}" for x in (3, 4, 5, 6, 7, 9, 10, 11, 12))}


def test_a_verdict_short_of_reproduced_gives_its_reason():
    for claim in sl.ledger():
        if claim.verdict == claims.ERRATUM:
            assert claim.correction, claim.id
        elif claim.verdict != claims.REPRODUCED:
            assert claim.note, claim.id


@pytest.mark.parametrize(
    ("row", "ours", "verdict"),
    [
        ({"printed": 10, "tolerance": 0.5}, 10.4, claims.REPRODUCED),
        ({"printed": 10, "tolerance": 0.5}, 10.6, claims.NOT_REPRODUCED),
        ({"printed": 10, "tolerance": 0.5}, 9.4, claims.NOT_REPRODUCED),
        ({"printed": 10, "tolerance": 0.5, "assumption": "x"}, 10, claims.ASSUMED),
        ({"printed": 10, "tolerance": 0.5, "assumption": "x"}, 12, claims.NOT_REPRODUCED),
        ({"printed": 10, "tolerance": 0.5, "correction": 1}, 1, claims.ERRATUM),
        ({"printed": 10, "tolerance": 0.5, "correction": 1}, 5, claims.NOT_REPRODUCED),
        ({"needs": 1, "relation": ">"}, 2, claims.REPRODUCED),
        ({"needs": 1, "relation": "<"}, 2, claims.NOT_REPRODUCED),
        ({"printed": "phi*k"}, k * phi, claims.REPRODUCED),
        ({"printed": "-phi*k"}, k * phi, claims.NOT_REPRODUCED),
        ({"printed": "(phi*k", "correction": "phi*k"}, k * phi, claims.ERRATUM),
        ({"printed": "m", "correction": "N"}, units.FORCE, claims.ERRATUM),
        ({"printed": 1, "missing": "x"}, None, claims.NOT_CHECKABLE),
    ],
)
def test_a_verdict_is_computed_and_not_copied(row, ours, verdict):
    row = {"where": "Eq. 1", "chapter": "00", "statement": "x", "verdict": "erratum"} | row
    check = None if ours is None else lambda: ours
    assert claims.judge("a test", "id", row, check).verdict == verdict


def test_a_row_without_a_check_is_refused():
    with pytest.raises(sl.SpringError, match=r"Mend .*eq-8"):
        claims.judge_file("wu-hsu-1999", {})


def test_the_command_prints_json(capsys):
    assert cli.main(["claims", "--json"]) == 0
    rows = json.loads(capsys.readouterr().out)
    ratio = next(row for row in rows if row["id"] == "frequency-ratio")
    assert (ratio["source"], ratio["verdict"]) == ("Wu & Hsu (1999)", "reproduced")
    assert ratio["ours"] == pytest.approx(1.14759, abs=5e-6)
    assert all(row["where"] and row["verdict"] in claims.VERDICTS for row in rows)


def test_the_command_fails_when_a_verdict_has_changed(capsys, monkeypatch):
    changed = dataclasses.replace(sl.ledger()[0], verdict=claims.NOT_REPRODUCED)
    monkeypatch.setattr(cli, "ledger", lambda: [changed])
    assert cli.main(["claims"]) == 1
    assert changed.id in capsys.readouterr().err


def test_the_command_works_from_any_folder_on_a_terminal_without_greek(tmp_path):
    command = [sys.executable, "-m", "springlib", "claims"]
    variables = os.environ | {"PYTHONIOENCODING": "cp1252"}
    text = subprocess.check_output(command, cwd=tmp_path, env=variables, encoding="cp1252")
    assert "Wu & Hsu (1999), Eq. 17: erratum" in text


def test_a_measure_of_our_own_is_never_shown_as_printed():
    measured = [claim for claim in sl.ledger() if "Measure:" in claim.statement]
    assert len(measured) > 10
    assert all(claim.needs and claim.printed is None for claim in measured)
