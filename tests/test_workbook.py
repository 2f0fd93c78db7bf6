"""`springlib lab`, from a clone and from the two kinds of install."""

import os
import shutil
import socket
import subprocess
import sys
import time
import urllib.request

import pytest

from springlib import cli, workbook


@pytest.fixture
def opened(monkeypatch):
    calls = []
    monkeypatch.setattr(workbook, "open_lab", lambda *arguments: calls.append(arguments) or 0)
    return calls


def test_lab_copies_the_chapters_and_never_overwrites_a_readers_work(tmp_path, opened, capsys):
    folder = tmp_path / "my course" / "springs"
    assert cli.main(["lab", str(folder), "--no-browser", "--port=9999"]) == 0
    assert opened == [(folder, ["--no-browser", "--port=9999"])]
    edited, lost, *others = sorted(folder.iterdir())
    assert len(others) == 11

    points = folder / "digitized" / "wu-hsu-fig-6.csv"
    points.parent.mkdir()
    for path in (edited, points):
        path.write_text("mine")
    lost.unlink()
    assert cli.main(["lab", str(folder)]) == 0
    assert (edited.read_text(), points.read_text(), lost.exists()) == ("mine", "mine", True)
    assert edited.name in capsys.readouterr().out


def test_a_file_in_place_of_the_folder_is_refused(tmp_path, opened, capsys):
    (tmp_path / "file").write_text("mine")
    assert (cli.main(["lab", str(tmp_path / "file")]), opened) == (2, [])
    assert "FOLDER cannot be used" in capsys.readouterr().err


def test_only_lab_passes_unknown_options_on():
    with pytest.raises(SystemExit):
        cli.main(["claims", "--port=1"])


@pytest.mark.parametrize("route", ["wheel", "git"])
def test_an_install_carries_the_notebooks_and_the_data(route, root, tmp_path):
    pytest.importorskip("hatchling", reason="hatchling is in the dev extra")
    source, site, elsewhere = (tmp_path / name for name in ("source", "site", "elsewhere"))
    for name in ("springlib", "data", "notebooks", "docs"):
        shutil.copytree(root / name, source / name)
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(root / name, source)
    (source / "notebooks" / "digitized").mkdir(exist_ok=True)
    (source / "notebooks" / "digitized" / "private.csv").write_text("a reader's")

    def run(*command, **options):
        return subprocess.check_output([str(x) for x in command], text=True, **options)

    pip, offline = (
        (sys.executable, "-m", "pip"),
        ("--no-index", "--no-deps", "--no-build-isolation"),
    )
    if route == "wheel":
        run(*pip, "wheel", *offline, "-w", tmp_path, source)
        wanted = next(tmp_path.glob("*.whl"))
    else:
        someone = "-c", "user.name=test", "-c", "user.email=test@example.invalid"
        for step in (["init", "-q"], ["add", "."], [*someone, "commit", "-qm", "test"]):
            run("git", *step, cwd=source)
        wanted = f"git+{source.as_uri()}"
    run(*pip, "install", *offline, "--target", site, wanted)
    shutil.rmtree(source, ignore_errors=True)
    assert not list(site.rglob("private.csv"))

    elsewhere.mkdir()
    installed = {"cwd": elsewhere, "env": os.environ | {"PYTHONPATH": str(site)}}
    script = "import springlib as sl; sl.load_dataset('slit-tube'); print(sl.datasets.DATA)"
    assert run(sys.executable, "-c", script, **installed).startswith(str(site))
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    options = "--no-browser", f"--port={port}", "--port-retries=0", "--IdentityProvider.token=test"
    lab = subprocess.Popen(
        [sys.executable, "-m", "springlib", "lab", "book", *options], **installed
    )
    try:
        address = f"http://127.0.0.1:{port}/api/contents/03-helical-design.ipynb?token=test"
        assert b"Which spring do I order?" in served(address, lab)
    finally:
        lab.terminate()
        lab.wait()


def served(address, server):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    for _ in range(240):
        try:
            return direct.open(address, timeout=10).read()
        except OSError:
            assert server.poll() is None, "JupyterLab stopped"
            time.sleep(0.25)
    pytest.fail("JupyterLab did not answer")
