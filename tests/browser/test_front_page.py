"""The first screen of the book."""

import re

import pytest
from browser.reader import Reader
from playwright.sync_api import expect

import rhombus_consensus as rc

pytestmark = pytest.mark.browser

FAILING = "(1,50,1): the paper is wrong"


def test_a_phone_shows_the_paper_the_verdict_and_then_the_animation_in_plain_words(visit):
    reader = Reader(visit("book/index", width=375, reduced_motion="reduce"), "ConsensusPlayer")
    reader.pictures()
    claim, verdict = reader.tab.locator("article p").all()[:2]
    assert re.search("Chain\\s+of\\s+Rhombus Networks, Saber Jafarizadeh claims", claim.inner_text())
    assert "42 of the 45" in verdict.inner_text()
    # The first screen of a small phone also holds the first row of bars.
    assert verdict.bounding_box()["y"] < reader.root.bounding_box()["y"] < 667 - 180
    assert not re.search("SLEM|W₀|strat|eigen", reader.root.inner_text())
    assert "Metropolis heuristic" in reader.labels("A bar")


def test_the_animation_starts_by_itself_and_leaves_the_address_alone(visit):
    reader = Reader(visit("book/index", reduced_motion="no-preference"), "ConsensusPlayer")
    reader.tab.wait_for_function("document.querySelector('.rc-explorer [type=range]').value > 1")
    assert "?" not in reader.tab.url
    reader.press("Pause")
    expect(reader.tab).to_have_url(re.compile(f"step:{reader.value('Step')}$"))


def test_with_reduced_motion_nothing_moves_until_play_is_pressed(visit):
    reader = Reader(visit("book/index", reduced_motion="reduce"), "ConsensusPlayer")
    clock = reader.pause_clock()
    clock.run_for(1500)
    reader.press(FAILING)
    clock.run_for(1500)
    assert reader.value("Step") == "0"
    reader.press("Play")
    clock.run_for(1500)
    assert reader.value("Step") != "0"


def test_one_click_shows_that_the_papers_weights_can_be_slower(visit):
    reader, chain = Reader(visit("book/index"), "ConsensusPlayer"), rc.Chain((1, 50, 1))
    reader.press(FAILING)
    paper, best = rc.steps_to(49 / 51), rc.steps_to(rc.solve(chain.graph()).slem)
    expect(reader.verdict).to_contain_text(f"take {paper} steps, and the best weights take {best}.")
    reader.slide("Step", 100)
    labels = reader.labels("A bar")
    assert [labels[i - 1] for i, text in enumerate(labels) if text.startswith("✓")] == ["The best weights"]
