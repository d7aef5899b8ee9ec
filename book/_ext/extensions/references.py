"""Sphinx extension: link each mention of an equation, lemma or theorem to its target, with a preview.

A target is an equation with a ``\\tag``, named "(21)", a box, named "Lemma 4" or by its whole title, or a
figure of the paper, named "Fig. 2". A Markdown link goes to a target if its text or its title names one. A
name with no target raises a warning, which fails the build. ``references.js`` shows the previews.
"""

import json
import re
from itertools import groupby
from pathlib import Path
from typing import Any

from bs4 import BeautifulSoup
from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util import logging
from sphinx.util.nodes import make_refnode

from .mentions import mentions
from .plain_notebooks import summary

TAG = re.compile(r"\\tag\{(.*?)\}")
NOT_PROSE = (
    nodes.FixedTextElement,
    nodes.literal,
    nodes.math,
    nodes.reference,
    nodes.citation,
    addnodes.pending_xref,
    addnodes.desc_signature,
    summary,
)
logger = logging.getLogger(__name__)


def targets_on(env: BuildEnvironment, page: str) -> dict[str, str]:
    """Return the id of each target on a page, by name. Sphinx clears these when the page changes."""
    return env.metadata[page].setdefault("targets", {})


def mark_targets(app: Sphinx, doctree: nodes.document) -> None:
    def mark(node: nodes.Element, name: str, anchor: str) -> None:
        if name in targets:
            logger.warning("%s is defined twice on this page", name, location=node)
        targets[name] = anchor
        node["ids"].append(anchor)

    targets = targets_on(app.env, app.env.docname)
    for equation in doctree.findall(nodes.math_block):
        tags = TAG.findall(equation.astext())
        for number in re.findall(r"[\w-]+", " ".join(tags)):
            mark(equation, f"({number})", f"equation-{number}")
        if len(tags) == 1:
            # As a separate element, the number can move below the formula on a narrow screen.
            equation["number"] = tags[0]
            equation[:] = [nodes.Text(TAG.sub("", equation.astext()).strip())]
    for box in doctree.findall(nodes.admonition):
        title = box[0].astext()
        if numbered := re.match(r"(Lemma|Theorem) \d+", title):
            mark(box, numbered[0], nodes.make_id(numbered[0]))
        elif "box" in box["classes"] and ":" in title:
            mark(box, _plain(title), nodes.make_id(re.sub(" in the (paper|proof)", "", title, count=1)))
    for caption in doctree.findall(nodes.caption):
        if figure := re.match(r"Fig\. \d(?= of the paper)", caption.astext()):
            mark(caption.parent, figure[0], nodes.make_id(figure[0]))


def _plain(title: str) -> str:
    return re.sub("[\"'“”‘’]", "", " ".join(title.split())).removesuffix(".")


def check_names(app: Sphinx, env: BuildEnvironment) -> None:
    """Warn of a name that two pages use. Only an equation of the paper may be repeated."""
    homes: dict[str, str] = {}
    for page in sorted(env.found_docs):
        for name in targets_on(env, page):
            if homes.setdefault(name, page) != page and not re.match(r"\(\d", name):
                logger.warning("%s is also defined in %s", name, homes[name], location=page)


def _is_prose(node: nodes.Element) -> bool:
    if isinstance(node, nodes.title) and isinstance(node.parent, nodes.section):
        return False
    if isinstance(node, nodes.entry) and re.fullmatch(r"\(\d+\)", node.astext()):
        # Alone in a heading, or in a column of chains, "(4)" is the chain with one rhombus.
        head = node.parent.parent.parent.next_node(nodes.row)
        heading = head[node.parent.index(node)].astext()
        return node.parent is not head and not re.search("chain|orders|branch", heading, re.IGNORECASE)
    return not isinstance(node, NOT_PROSE)


class LinkMentions(SphinxPostTransform):
    default_priority = 8  # after each output's format is chosen, and before MyST resolves its links

    def run(self, **_: Any) -> None:
        for link in list(self.document.findall(addnodes.pending_xref)):
            if link["reftype"] == "myst":
                self.redirect(link)
        self.link_within(self.document)

    def link(self, name: str, words: nodes.Node, where: nodes.Element) -> nodes.Node:
        """Return `words` as a link to the target `name`: on this page, or else at its first definition."""
        here = self.env.docname
        # (12) begins at (12-a), and the book shows the paper's (8-a) and (8-b) as one.
        for spelling in (name, name.replace(")", "-a)"), re.sub(r"-[a-z]\)", ")", name)):
            for page in (here, *self.env.collect_relations()):
                if anchor := targets_on(self.env, page).get(spelling):
                    link = make_refnode(self.app.builder, here, page, anchor, words)
                    link["classes"].append("mention")
                    return link
        logger.warning(
            "%s names no equation or box of the book. (Write a chain as $(4)$ or 'the chain (4)', and a "
            'theorem of the paper as "the paper\'s Theorem 1".)',
            name,
            location=where,
        )
        return words

    def redirect(self, link: addnodes.pending_xref) -> None:
        words = link.astext()
        # The text names a target if at most one word comes before the name: "Lemma 4", "problem (7)".
        named = [n for start, end, n in mentions(words) if end == len(words) and words[:start].count(" ") < 2]
        if name := link.get("title") or (named and named[0]):
            link.replace_self(self.link(_plain(name), nodes.inline("", "", *link[0].children), link))

    def link_within(self, element: nodes.Element) -> None:
        children: list[nodes.Node] = []
        # Join adjacent text nodes: the parser splits text at line ends, even inside a mention.
        for is_text, run in groupby(element.children, lambda child: isinstance(child, nodes.Text)):
            if not is_text:
                for child in run:
                    if isinstance(child, nodes.Element) and _is_prose(child):
                        self.link_within(child)
                    children.append(child)
                continue
            text, done = "".join(child.astext() for child in run), 0
            for start, end, name in mentions(text):
                if isinstance(element, nodes.title) and start == 0:
                    continue  # a box's own name
                link = self.link(name, nodes.Text(text[start:end]), element)
                children += [nodes.Text(text[done:start]), link]
                done = end
            children.append(nodes.Text(text[done:]))
        element[:] = children


def write_previews(app: Sphinx, error: Exception | None) -> None:
    """Copy every target's HTML into a script, because a page opened from disk cannot fetch another page."""
    if error or app.builder.name != "html":
        return
    previews = {}
    for page in sorted(app.env.found_docs):
        if not (anchors := targets_on(app.env, page).values()):
            continue
        soup = BeautifulSoup(Path(app.outdir, f"{page}.html").read_text(encoding="utf-8"), "html.parser")
        targets = soup.select("div.math, div.box, figure")
        for anchor in anchors:
            target = next(p for p in reversed(targets) if p.get("id") == anchor or p.find(id=anchor))
            previews[f"{page}#{anchor}"] = {"page": app.env.titles[page].astext(), "html": str(target)}
    script = f"const PREVIEWS = {json.dumps(previews)};\n"
    Path(app.outdir, "_static/previews.js").write_text(script, encoding="utf-8")


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("doctree-read", mark_targets)
    app.connect("env-check-consistency", check_names)
    app.add_post_transform(LinkMentions)
    app.connect("build-finished", write_previews)
    app.set_html_assets_policy("always")  # a preview needs MathJax, even on a page with no formula of its own
    for script in ("previews.js", "references.js"):
        app.add_js_file(script, loading_method="defer")
    return {"parallel_read_safe": True}
