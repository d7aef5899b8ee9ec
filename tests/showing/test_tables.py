import csv
import re

import pytest
from bs4 import BeautifulSoup
from chains.oracles import REFERENCE
from markdown_it import MarkdownIt

import rhombus_consensus as rc
from rhombus_consensus.paper import CLAIMS, Finding
from rhombus_consensus.tables import Table, corrected_table_1, ledger, summary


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


def test_only_the_changes_are_the_rows_that_the_paper_gets_wrong():
    rows = csv.DictReader(corrected_table_1(only_changes=True).csv().splitlines())
    wrong = {
        key
        for key, row in REFERENCE.items()
        if row["printed_in_table_1"] and row["paper_is_optimal"] != "true"
    }
    assert {tuple(map(int, row["orders"].split())) for row in rows} == wrong


@pytest.mark.parametrize("only_changes", [False, True])
def test_the_papers_label_follows_the_released_columns(only_changes):
    table = corrected_table_1(only_changes=only_changes)
    header, *rows = csv.reader(table.csv().splitlines())
    released = ["orders", "printed", "SLEM of the paper's weights", "optimal SLEM", "paper's weights optimal"]
    assert header == [*released[: 4 if only_changes else 5], "paper's label"]
    labels = {row[0]: row[-1] for row in rows}
    assert (labels["2 20"], labels["1 50 1"]) == ("(2, 2, 20)", "(3, 1, 50, 1)")
    assert "(3,1,50,1)" in table._repr_markdown_()


@pytest.mark.parametrize(("key", "narrow"), [("wider-is-faster", (1, 14, 1)), ("bottleneck", (1, 1, 1))])
def test_a_failed_claim_leads_with_a_large_margin(key, narrow):
    page = ledger([FINDINGS[key].claim.check()])._repr_markdown_()
    first = re.findall(r"0\.\d+", page)[:2]
    assert first == [f"{rc.solve(rc.Chain(orders).graph()).slem:.4f}" for orders in ((1, 50, 1), narrow)]


FINDINGS = {claim.key: Finding(claim, claim.reported, "") for claim in CLAIMS}


@pytest.mark.parametrize(
    ("key", "label", "target"),
    [
        ("junction-entries", "◐ needs a condition", "duality.ipynb#The-last-step"),
        ("bottleneck", "✗ fails", "bottleneck.ipynb#The-place-matters"),
        ("induction", "△ gap in the proof", "polynomial.ipynb#The-induction"),
        ("definite", "✎ misprint", "duality.ipynb#What-slackness-demands"),
        ("path", "✓ holds", "chain.ipynb#The-claim"),
    ],
)
def test_a_cell_shows_one_label_and_the_csv_keeps_the_verdict(key, label, target):
    table = ledger([FINDINGS[key]])
    page = MarkdownIt().enable("table").render(table._repr_markdown_())
    cell = BeautifulSoup(page, "html.parser").select("td")[-1]
    assert (cell.text.split(), cell.a["href"]) == (label.split(), target)
    assert table.csv().endswith(f",{FINDINGS[key].verdict}\n")


def test_a_verdict_that_differs_from_the_book_is_not_shown_as_the_reported_one():
    findings = FINDINGS | {key: Finding(FINDINGS[key].claim, "fails", "") for key in ("path", "counts")}
    assert "✓" not in ledger([findings["path"]])._repr_markdown_()
    assert "in doubt: 1" in repr(summary(findings.values()))


def test_the_summary_leads_with_what_holds_and_tells_a_condition_from_a_failure():
    rows = summary(FINDINGS.values())._repr_markdown_().splitlines()[2:]
    signs = [re.search(r"\[(.)&nbsp;", row)[1] for row in rows[:-1]]
    assert "".join(signs) == "✓✓✓◐◐◐✗"
    assert f"{len(CLAIMS) - len(signs)} other claims" in rows[-1]
