"""The site shows the same printed text, wherever the kernel happens to cut it."""

from docutils import nodes
from extensions.theme import join_printed_text


def test_pieces_are_joined_with_nothing_between_them():
    pieces = [
        ("code", []),
        ("gives:", ["stream"]),
        (" True", ["stream"]),
        ("\nnext\n", ["stream"]),
        ("7", []),
    ]
    cell = nodes.container("", *(nodes.literal_block(text, text, classes=kind) for text, kind in pieces))
    join_printed_text(None, cell)
    assert [block.astext() for block in cell] == ["code", "gives: True\nnext\n", "7"]
    assert cell[1].rawsource == cell[1].astext()  # or Sphinx would not highlight it
