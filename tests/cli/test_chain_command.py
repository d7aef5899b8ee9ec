import json

import pytest
from chains.oracles import dense_slem

from rhombus_consensus._cli import main
from rhombus_consensus.paper import TABLE_1


@pytest.mark.parametrize("words", [["1", "50", "1"], ["1,50,1"], ["(1,", "50,", "1)"], ["[1, 50, 1]"]])
def test_json(words, capsys):
    assert main(["chain", *words, "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert (result["orders"], result["paper_is_optimal"]) == ([1, 50, 1], False)
    values = [result[key] for key in ("paper_slem", "quotient_slem", "slem")]
    assert values == pytest.approx([49 / 51, 0.866914008, 0.932476331], abs=1e-9)
    assert dense_slem((1, 50, 1), result["weights"]) == pytest.approx(result["slem"])


@pytest.mark.parametrize(
    ("orders", "phrases"),
    [
        ("1,50,1", ["1/51", "0.9607843", "not optimal: rhombus 2", "0.9324763"]),
        ("3,2,4", ["1/4 1/3 1/5", "0.9264543", "They are optimal"]),
        ("10", ["0.8181818", "0.7142857"]),
        (f"1,{10**12},1", ["1 - 2.000000e-12", "1 - 4.000000e-12"]),
    ],
)
def test_the_report(orders, phrases, capsys):
    assert main(["chain", orders]) == 0
    report = capsys.readouterr().out
    assert [phrase for phrase in phrases if phrase not in report] == []


@pytest.mark.parametrize(
    ("word", "cause"),
    [("0", "positive"), ("-3", "positive"), ("2.5", "'2.5'"), ("1,,2", "missing"), ("", "missing")],
)
def test_bad_orders_get_one_line(word, cause, capsys):
    assert main(["chain", word]) == 2
    out, error = capsys.readouterr()
    assert (out, error.count("\n")) == ("", 1)
    assert cause in error


def test_each_label_of_table_1_gets_a_note_and_is_still_read_as_orders(capsys):
    for orders in TABLE_1:
        label = [len(orders), *orders]
        assert main(["chain", *map(str, label), "--json"]) == 0
        out, note = capsys.readouterr()
        assert json.loads(out)["orders"] == label
        assert f"means the chain ({','.join(map(str, orders))})." in note
        assert note.endswith(f"rhombus-consensus chain {' '.join(map(str, orders))}\n")


@pytest.mark.parametrize("orders", ["1,50,1", "2,7,7", "4,1,50,1", "1"])
def test_other_orders_get_no_note(orders, capsys):
    assert main(["chain", orders]) == 0
    assert capsys.readouterr().err == ""
