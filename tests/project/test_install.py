"""Install the project as a newcomer would, from a repository that holds the working tree."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from pages import ROOT
from project.readme import INSTALL, MAKE, PLAIN_PIP, follow

pytestmark = pytest.mark.install


def run(*command, cwd):
    result = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


@pytest.fixture
def clone(tmp_path):
    folder = tmp_path / "the clone"
    for name in run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT).split(
        "\0"
    ):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    run("git", "init", cwd=folder)
    run("git", "add", ".", cwd=folder)
    run(
        "git",
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.invalid",
        "commit",
        "-m",
        "Copy",
        cwd=folder,
    )
    return folder


@pytest.fixture
def programs(tmp_path):
    run(sys.executable, "-m", "venv", "env", cwd=tmp_path)
    return tmp_path / "env/bin"


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_plain_install_works_outside_the_checkout(source, clone, programs, tmp_path):
    if source == "wheel":
        run(sys.executable, "-m", "build", "--no-isolation", cwd=clone)  # by way of the sdist
    run(
        programs / "pip",
        "install",
        *(clone.glob("dist/*.whl") if source == "wheel" else [f"git+{clone.as_uri()}"]),
        cwd=tmp_path,
    )
    shutil.rmtree(clone)
    (tmp_path / "path.csv").write_text("source,target\na,b\nb,c\n")

    def command(*words):
        return json.loads(run(programs / "rhombus-consensus", *words, "--json", cwd=tmp_path))

    assert command("verify")["ok"] is True
    assert command("chain", "1,50,1")["slem"] == pytest.approx(0.932476331)
    assert command("solve", "path.csv")["slem"] == pytest.approx(0.5)
    installed = run(programs / "pip", "freeze", cwd=tmp_path)
    assert [name for name in ("matplotlib", "cvxpy", "widget") if name in installed] == []
    with pytest.raises(AssertionError, match=r'pip install "\.\[notebooks\]"'):
        run(programs / "python", "-c", "import rhombus_consensus.figures", cwd=tmp_path)


def test_the_extra_is_all_that_a_downloaded_chapter_needs(clone, programs, tmp_path):
    list(follow(INSTALL, clone, programs))
    shutil.rmtree(clone)
    script = tmp_path / "chapters.py"
    notebooks = [json.loads((ROOT / f"book/{name}.ipynb").read_bytes()) for name in ("chain", "your-network")]
    cells = [
        "".join(cell["source"]) for each in notebooks for cell in each["cells"] if cell["cell_type"] == "code"
    ]
    script.write_text("\n".join(cells), encoding="utf-8")
    assert "has the SLEM 0.926454" in run(programs / "python", script, cwd=tmp_path)


def test_the_readmes_commands_build_the_book_and_leave_git_clean(clone):
    # The whole suite runs outside. In here it is enough to see one chapter pass.
    variables = {"PYTEST_ADDOPTS": "book/introduction.ipynb"}
    for block in PLAIN_PIP, MAKE:
        shutil.rmtree(clone / "_build", ignore_errors=True)
        *_, tests = follow(block, clone, Path(sys.executable).parent, **variables)
        assert " passed" in tests
        assert "0.8143" in (clone / "_build/html/book/chain.html").read_text(encoding="utf-8")
        assert run("git", "status", "--porcelain", cwd=clone) == ""
