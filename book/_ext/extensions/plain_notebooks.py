"""Sphinx extension: give plain Markdown the site's boxes, folded proofs, citations and links.

Chapters use no MyST roles or directives in their prose, since JupyterLab would not render them.

- A block quote that opens with a bold "Slip in the paper", "Misprint in the paper", "Gap in the proof",
  "Theorem" or "Lemma" becomes a box.
- The paragraphs from a bold "Proof" to the next closing ∎ are folded.
- A formula's line that ends outside any environment ends a row on a phone, and not on a wide screen.
- A link to ``references.bib#key`` becomes a citation.
- A link to ``chapter.ipynb#Some-heading``, in JupyterLab's syntax, goes to that page and heading.
"""

import re
from typing import Any

from docutils import nodes
from myst_parser.mdit_to_docutils.base import default_slugify
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms import SphinxTransform
from sphinx.util import logging
from sphinx.writers.html5 import HTML5Translator

BOX = re.compile(r"(Slip|Misprint) in the paper|(Gap) in the proof|(Theorem|Lemma)\b")


class details(nodes.General, nodes.Element):
    """HTML's <details> element."""


class summary(nodes.General, nodes.TextElement):
    """HTML's <summary> element."""


def _open_tag(writer: HTML5Translator, node: nodes.Element) -> None:
    writer.body.append(writer.starttag(node, node.tagname, ""))


def _close_tag(writer: HTML5Translator, node: nodes.Element) -> None:
    writer.body.append(f"</{node.tagname}>\n")


def _lead(paragraph: nodes.Node) -> nodes.Element | None:
    """Return the bold or italic words with which a paragraph opens."""
    parts = [part for part in paragraph.children if part.astext()]
    return parts[0] if parts and isinstance(parts[0], nodes.strong | nodes.emphasis) else None


def _take(lead: nodes.Element) -> list[nodes.Node]:
    """Remove a paragraph's opening words, and return them without their full stop."""
    paragraph = lead.parent
    paragraph.remove(lead)
    if not paragraph.astext().strip():
        paragraph.parent.remove(paragraph)
    *words, last = lead.children
    return [*words, nodes.Text(last.removesuffix(".")) if isinstance(last, nodes.Text) else last]


class Boxes(SphinxTransform):
    default_priority = 200

    def apply(self, **_: Any) -> None:
        for quote in list(self.document.findall(nodes.block_quote)):
            lead = _lead(quote[0]) if quote.children else None
            if lead and (kind := BOX.match(lead.astext())):
                title = nodes.title("", "", *_take(lead))
                classes = ["box", (kind[1] or kind[2] or kind[3]).lower()]
                quote.replace_self(nodes.admonition("", title, *quote.children, classes=classes))


class Proofs(SphinxTransform):
    default_priority = 201

    def apply(self, **_: Any) -> None:
        for first in list(self.document.findall(nodes.paragraph)):
            lead = _lead(first)
            if not (lead and re.match(r"Proof(\.?$| of )", lead.astext())):
                continue
            parent, start = first.parent, first.parent.index(first)
            ends = (
                i
                for i, node in enumerate(parent[start:], start)
                if not isinstance(node, nodes.section) and node.astext().rstrip().endswith("∎")
            )
            if (end := next(ends, None)) is None:
                logging.getLogger(__name__).warning("this proof has no ∎ in its section", location=first)
                continue
            fold = details("", *parent[start : end + 1], classes=["proof"])
            parent[start : end + 1] = [fold]
            fold.insert(0, summary("", "", *_take(lead)))


class HeadingLinks(SphinxTransform):
    default_priority = 202

    def apply(self, **_: Any) -> None:
        for link in self.document.findall(addnodes.pending_xref):
            if link.get("reftargetid"):
                link["reftargetid"] = default_slugify(link["reftargetid"])


class FormulaParts(SphinxTransform):
    """Make each line of a formula a display of its own, which the stylesheet sets side by side or stacks."""

    default_priority = 203

    def apply(self, **_: Any) -> None:
        for formula in self.document.findall(nodes.math_block):
            parts = [""]
            for line in formula.astext().strip().splitlines(keepends=True):
                parts[-1] += line
                if line.endswith("\n") and parts[-1].count(r"\begin") == parts[-1].count(r"\end"):
                    parts.append("")
            if len(parts) > 1:
                formula["classes"].append("in-parts")
                formula[:] = [nodes.Text(r"\]\[".join(parts))]


def cite(app: Sphinx, docname: str, source: list[str]) -> None:
    source[0] = re.sub(r"\[[^][]+\]\(references\.bib#([\w-]+)\)", r"{cite:t}`\1`", source[0])


def setup(app: Sphinx) -> dict[str, bool]:
    for node in (details, summary):
        app.add_node(node, html=(_open_tag, _close_tag))
    for transform in (Boxes, Proofs, HeadingLinks, FormulaParts):
        app.add_transform(transform)
    app.connect("source-read", cite)
    return {"parallel_read_safe": True}
