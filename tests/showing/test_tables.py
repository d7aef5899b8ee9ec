import csv

import pytest
from chains.oracles import REFERENCE
from markdown_it import MarkdownIt

from rhombus_consensus.tables import Table, corrected_table_1


@pytest.mark.parametrize("text", ["<script>x</script>", "a|b", "*a* _b_ `c`", "[a](b)", "a\\", "&amp;"])
def test_text_stays_text_in_the_page(text):
    tokens = MarkdownIt().enable("table").parse(Table([text], [[text]])._repr_markdown_())
    cells = [[(child.type, child.content) for child in token.children] for token in tokens if token.children]
    assert cells == [[("text", text)]] * 2


def test_text_stays_text_in_the_csv_and_numbers_stay_numbers():
    assert Table(["a", "b"], [("=1+1", -0.5), ("x", -1e-9)], digits=1).csv() == "a,b\n'=1+1,-0.5\nx,0.0\n"


def test_a_ragged_row_is_refused():
    with pytest.raises(ValueError, match="row 2 has 1 cells"):
        Table(["a", "b"], [(1, 2), (3,)])


def test_the_corrected_table_has_the_reference_optima():
    rows = list(csv.DictReader(corrected_table_1().csv().splitlines()))
    assert len(rows) == 45
    for row in rows:
        expected = REFERENCE[tuple(map(int, row["orders"].split()))]
        assert float(row["optimal SLEM"]) == pytest.approx(float(expected["optimal_slem"]), abs=6e-8)
        assert (row["paper's weights optimal"] == "yes") is (expected["paper_is_optimal"] == "true")
