"""The tables that the comments of the detectors quote are read as those comments say."""

import inspect

import pytest

from rhombus_consensus._reading.tables.detect import neighbours, outline

COMMENTS = inspect.getsource(neighbours._judge_unmarked) + inspect.getsource(outline._first_data)

READ = {
    "a b / b c / c NA": "NA-c a-b b-c",
    "0,1 / a,b / b,c": "a-b b-c",
    "0 1 / 1 2 / 2 3": "0-1 1-2 2-3",
    "nodes 3 / 1 2 / 2 3": "1-2 2-3",
    "Roads / a b / b c": "a-b b-c",
    "hub 1 / 1 2 / 2 3": "1-2 1-hub 2-3",
    "Route 2 of 1990 / 1 2 / 2 3": "1-2 2-3",
    "p q km / 1 3 5 / 3 2 7": "1-3 2-3",
    ",x / a,b / b,c": "a-b b-c",
}
REFUSED = {
    "a / b / c": "only 1 cell",
    "a e / b": "only 1 cell",
    "a b c / b a a / c a b": "third column",
    "a b c / b c d / c d a": "third column",
    "node b c / b c / c d": "not clear which columns",
    "a b red / b c / c a": "3 cells where others have 2",
    "a d / b a / c b e / d": "'e' has no row",
    "a,b,NA / b,c,NA / c,a,b": "third column",
    "a b c / b a c / c a": "may be truncated",
    "1 2 3 4 / 2 3 4 5 / 3 4 5 1 / 4 5 1 2 / 5 1 2 3": "adjacency list",
    "1 2 3 / 2 1 3 / 3 1 2": "could be an adjacency list",
    "4 2 x / 1 2 / 2 3": "line 1 .* has 3 cells",
    "Roads / 7 8 9 / 1 2 / 2 3": "'8' has no row",
    "f g NA / a b 1 / b c 2": "disconnected",
}


@pytest.mark.parametrize("table", READ)
def test_read(table, edges_of):
    assert table in COMMENTS
    assert edges_of(table.replace(" / ", "\n")) == READ[table]


@pytest.mark.parametrize("table", REFUSED)
def test_refused(table, described):
    assert table in COMMENTS
    with pytest.raises(ValueError, match=REFUSED[table]):
        described(table.replace(" / ", "\n"))
