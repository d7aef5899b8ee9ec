"""Sphinx extension: corrections to what Sphinx, MyST-NB and the theme write."""

import re
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx


def keep_punctuation_with_formula(app: Sphinx, doctree: nodes.document, page: str) -> None:
    """Keep a comma or a full stop on the line of the formula before it."""
    for formula in list(doctree.findall(nodes.math)):
        parent = formula.parent
        after = parent.index(formula) + 1
        text = parent[after] if after < len(parent) else None
        if isinstance(text, nodes.Text) and (marks := re.match(r"[.,;:?)]+", text)):
            held = nodes.inline("", "", formula, nodes.Text(marks[0]), classes=["text-nowrap"])
            parent[after - 1 : after + 1] = [held, nodes.Text(text[marks.end() :])]


def join_printed_text(app: Sphinx, doctree: nodes.document) -> None:
    """Join the pieces in which a cell's printed text arrives, which depend on timing.

    MyST-NB's own option for this ends each piece with a line break, even in the middle of a line.
    """
    for block in reversed(list(doctree.findall(nodes.literal_block))):
        before = block.previous_sibling()
        if "stream" in block["classes"] and before is not None and before["classes"] == block["classes"]:
            before.rawsource = before.astext() + block.astext()
            before[:] = [nodes.Text(before.rawsource)]
            block.parent.remove(block)


def fix_aria(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    """Correct two attributes that MyST-NB and docutils write. ``_static/labels.js`` corrects the theme's."""
    if "body" in context:
        # This label would replace the visible "Show the imports", for screen readers and voice control.
        body = context["body"].replace('<summary aria-label="Toggle hidden content">', "<summary>")
        # The references have the role "list", whose children must have the role "listitem".
        context["body"] = body.replace(' role="doc-biblioentry"', ' role="listitem"')


def drop_thebe(app: Sphinx, pagename: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    """Remove the unused scripts of Thebe, which raise an error by declaring a constant twice."""
    context["script_files"][:] = [
        script
        for script in context["script_files"]
        if "thebe" not in f"{script.filename}{script.attributes.get('body', '')}".lower()
    ]


def drop_build_info(app: Sphinx, error: Exception | None) -> None:
    """Remove Sphinx's hash of its settings, which depends on the folder in which the site was built."""
    Path(app.outdir, ".buildinfo").unlink(missing_ok=True)


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("doctree-read", join_printed_text)
    app.connect("doctree-resolved", keep_punctuation_with_formula)
    app.connect("html-page-context", fix_aria)
    app.connect("html-page-context", drop_thebe, priority=900)
    app.connect("build-finished", drop_build_info)
    return {"parallel_read_safe": True}
