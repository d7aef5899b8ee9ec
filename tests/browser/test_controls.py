"""What holds for the controls and pictures of every explorer."""

import pytest
from browser.book import HOMES
from browser.reader import Reader
from playwright.sync_api import expect

from rhombus_consensus import explorers

pytestmark = pytest.mark.browser

CLASHES = """(root) => {
  const frame = root.getBoundingClientRect();
  const found = [];
  for (const part of root.querySelectorAll("text, button, input, select, .rc-readout b")) {
    const { left, right, width } = part.getBoundingClientRect();
    if (width && (left < frame.left || right > frame.right)) found.push(`${part.outerHTML} sticks out`);
  }
  const labels = [...root.querySelectorAll("text")].map((t) => [t.textContent, t.getBoundingClientRect()]);
  labels.forEach(([first, a], i) => labels.slice(0, i).forEach(([second, b]) => {
    const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
    const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
    if (across > 1 && down > 3) found.push(`${first} covers ${second}`);
  }));
  return found;
}"""


@pytest.mark.parametrize("name", HOMES)
def test_each_control_has_a_name_and_changes_the_picture_from_the_keyboard(visit, name):
    reader = Reader(visit(HOMES[name]), name)
    # In this order, no control is asked for the state that the explorer is already in.
    buttons = reader.root.get_by_role("button").element_handles()[::-1]
    buttons.sort(key=lambda button: button.get_attribute("aria-pressed") == "true")
    moves = [
        (control, key)
        for role, key in [("slider", "ArrowRight"), ("spinbutton", "ArrowUp"), ("combobox", "ArrowDown")]
        for control in reader.root.get_by_role(role).element_handles()
    ] + [(button, "Enter") for button in buttons]
    assert moves
    for control, key in moves:
        label = control.evaluate("(node) => node.ariaLabel ?? (node.matches('button') && node.textContent)")
        assert label
        assert control.evaluate("(node) => node.tabIndex") == 0
        before = reader.pictures()
        control.press(key)
        if label == "Play":
            expect(reader.control("slider", "Step")).not_to_have_value("0")
        assert reader.pictures() != before, label


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        *((name, {}) for name in HOMES),
        ("ChainBuilder", {"orders": (1,)}),
        ("ChainBuilder", {"orders": (100, 12, 99, 30, 9)}),
        ("ConsensusPlayer", {"orders": (2,), "step": 100}),
        ("ConsensusPlayer", {"orders": (20,) * 6, "rule": "best-constant", "start": "spike", "step": 0}),
        ("StratificationSteps", {"orders": (1,), "step": "product"}),
        ("StratificationSteps", {"orders": (6,) * 4, "step": "basis"}),
        ("BeatTheOptimum", {"weights": (0,) * 6}),
        ("BeatTheOptimum", {"orders": (100, 1, 5, 2, 9, 30), "weights": (1,) * 12}),
        ("GrowingRhombus", {"order": 1}),
        ("GrowingRhombus", {"order": 60}),
        ("RhombusInPath", {"position": 8, "order": 60, "rhombi": 8}),
        ("BranchCores", {"core": "star", "orders": (30, 1, 2, 7)}),
    ],
    ids=str,
)
def test_labels_neither_collide_nor_stick_out(new_tab, name, arguments):
    reader = Reader.alone(new_tab(), getattr(explorers, name)(**arguments))
    for width in 1280, 375:
        reader.tab.set_viewport_size({"width": width, "height": 900})
        drawn = "".join(reader.pictures())
        assert not any(word in drawn for word in ("NaN", "undefined", "Infinity"))
        assert reader.root.evaluate(CLASHES) == []


def test_a_typed_value_is_kept_within_the_slider(visit):
    reader = Reader(visit(HOMES["GrowingRhombus"]), "GrowingRhombus")
    box = reader.control("spinbutton", "Order k, typed")
    for typed, kept in [("999", "60"), ("-4", "1"), ("7.4", "7"), ("", "7")]:
        box.fill(typed)
        box.press("Enter")
        expect(box).to_have_value(kept)
        expect(reader.control("slider", "Order k")).to_have_value(kept)


def test_an_explorer_follows_the_dark_theme(visit):
    reader = Reader(visit(HOMES["ChainBuilder"], color_scheme="light"), "ChainBuilder")
    expect(reader.root).to_have_css("color-scheme", "light")
    reader.tab.emulate_media(color_scheme="dark")
    expect(reader.root).to_have_css("color-scheme", "dark")
