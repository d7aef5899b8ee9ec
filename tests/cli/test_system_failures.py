"""Streams that are closed, full or lack characters, memory that runs out, and protected folders."""

import csv
import io
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from rhombus_consensus._cli import main
from rhombus_consensus._cli.guard import run_guarded
from rhombus_consensus._cli.output_files import check_out

posix = pytest.mark.skipif(os.name != "posix", reason="needs a POSIX shell")


@pytest.fixture(autouse=True)
def network(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("net.txt").write_text("Łódź b 2\nb c 3\nb d 1\n", "utf-8")


def shell(tail):
    code = "import sys; from rhombus_consensus._cli import main; sys.exit(main())"
    return subprocess.run(
        f"'{sys.executable}' -c '{code}' {tail}", shell=True, capture_output=True, text=True
    )


def with_encoding(monkeypatch, name, encoding):
    raw = io.BytesIO()
    monkeypatch.setattr(sys, name, io.TextIOWrapper(raw, encoding))
    return raw


def test_what_an_encoding_lacks_is_spelled_out(monkeypatch):
    raw = with_encoding(monkeypatch, "stdout", "cp1252")
    assert run_guarded(lambda: print("λ₂ ≤ −1 in Łódź \udcff", end="") or 0) == 0
    assert raw.getvalue().decode("cp1252") == r"lambda2 <= -1 in \u0141ód\u017a \udcff"


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_out_is_plain_utf_8_whatever_the_streams_are(monkeypatch, encoding):
    with_encoding(monkeypatch, "stdout", encoding)
    with_encoding(monkeypatch, "stderr", encoding)
    assert main(["solve", "net.txt", "--out", "Łódź.csv"]) == 0
    with open("Łódź.csv", encoding="utf-8", newline="") as file:
        assert next(csv.DictReader(file))["source"] == "Łódź"


@posix
@pytest.mark.parametrize("stderr", ["2>&-", "2>/dev/full", "2</dev/null"])
def test_notes_stay_out_of_the_json_if_stderr_cannot_be_written(stderr):
    done = shell(f"solve net.txt --json {stderr}")
    assert (done.returncode, json.loads(done.stdout)["edges"]) == (0, 3)


@posix
def test_the_weights_are_written_with_stdout_closed():
    done = shell("solve net.txt --out w.csv >&-")
    assert (done.returncode, Path("w.csv").read_text("utf-8").count("\n")) == (0, 4)
    assert "Traceback" not in done.stderr


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_failed_write_of_the_result_is_one_sentence():
    done = shell("chain 2 3 >/dev/full")
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)


def test_a_closed_pipe_ends_the_command_quietly(monkeypatch, capsys):
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "w") as pipe:
        monkeypatch.setattr(sys, "stdout", pipe)
        assert main(["chain", "2", "3"]) == 141
    assert capsys.readouterr().err == ""


def test_running_out_of_memory_is_one_sentence(capsys):
    assert run_guarded(lambda: len(bytearray(2**62))) == 2
    assert capsys.readouterr().err.startswith("error: The memory ran out")


def test_a_protected_folder_is_tried_once(monkeypatch):
    tries = []

    def denied(path, *_, **__):
        tries.append(path)
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr(os, "open", denied)
    with pytest.raises(ValueError, match=r"cannot be written \(Permission denied\)"):
        check_out(Path("w.csv"), Path("net.txt"))
    assert len(tries) == 1


def test_the_command_says_how_it_read_and_takes_a_format(capsys):
    assert main(["solve", "net.txt", "--json"]) == 0
    assert capsys.readouterr().err.startswith("Read net.txt as an edge list (")
    assert main(["solve", "net.txt", "--json", "--format", "adjlist"]) == 0
    out, err = capsys.readouterr()
    assert json.loads(out)["edges"] == 6
    assert err.startswith("Read net.txt as an adjacency list (")
