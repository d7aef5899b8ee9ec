"""Sphinx extension: keep the explorers interactive on a site with no kernel.

An explorer's output holds a static image (its "still") and the text of the call that creates the explorer.
This extension repeats the call, writes the explorer's state beside the image, and adds the same script that
the notebook uses.
"""

import ast
import json
from html import escape
from pathlib import Path
from typing import Any

from docutils import nodes
from myst_nb.sphinx_ import NbMetadataCollector, SelectMimeType
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform

from rhombus_consensus import explorers
from rhombus_consensus.explorers import _assets
from rhombus_consensus.explorers._explorer import Explorer

SVG = "image/svg+xml"


def _raw(text: str) -> nodes.raw:
    return nodes.raw(text=text, format="html")


def _state(kind: type[Explorer], call: str) -> str:
    """Make the explorer that `call` describes, and return its state as JSON."""
    keywords = [node for node in ast.walk(ast.parse(call)) if isinstance(node, ast.keyword)]
    explorer = kind(**{str(keyword.arg): ast.literal_eval(keyword.value) for keyword in keywords})
    return json.dumps(explorer._page_state(), allow_nan=False, separators=(",", ":"))


class MountExplorers(SphinxPostTransform):
    """Replace each explorer's output with its still, inside an element for the script to fill."""

    default_priority = SelectMimeType.default_priority - 1

    def run(self, **kwargs: Any) -> None:
        for output in list(self.document.findall(nodes.container)):
            if output.get("nb_element") != "mime_bundle":
                continue
            parts = {part["mime_type"]: part for part in output.children}
            call = parts["text/plain"].astext() if {"text/plain", SVG} <= parts.keys() else ""
            name = call.partition("(")[0]
            kind: Any = getattr(explorers, name) if name in explorers.__all__ else object
            if not issubclass(kind, Explorer):
                continue
            stills = parts[SVG].children  # one for each theme
            for still in stills:
                still["alt"] = f"{kind._title}. {kind._summary}"
            caption = f"<p><strong>{escape(kind._title)}.</strong> {escape(kind._summary)}</p>"
            opening = (
                f'<div class="rc-mount" data-state="{escape(_state(kind, call))}"><div class="rc-still">'
            )
            output.replace_self([_raw(opening), *stills, _raw(f"{caption}</div></div>")])
            self.document["has_explorers"] = True


def _drop_widget_manager(app: Sphinx, doctree: nodes.document) -> None:
    """Remove the kernel's widget state from the page, and the scripts from a CDN that would render it."""
    scripts = NbMetadataCollector.get_js_files(app.env, app.env.docname)
    for key in [key for key in scripts if key.startswith("ipywidgets")]:
        del scripts[key]


def _link_assets(app: Sphinx, page: str, template: str, context: Any, doctree: nodes.document | None) -> None:
    if doctree is not None and doctree.get("has_explorers"):
        app.add_css_file("explorers.css")
        app.add_js_file("explorers.js", loading_method="defer")


def _write_assets(app: Sphinx) -> None:
    static = Path(app.outdir, "_static")
    static.mkdir(parents=True, exist_ok=True)
    (static / "explorers.css").write_text(_assets.STYLESHEET, encoding="utf-8")
    (static / "explorers.js").write_text(_assets.SITE_SCRIPT, encoding="utf-8")


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_post_transform(MountExplorers)
    app.connect("builder-inited", _write_assets)
    app.connect("doctree-read", _drop_widget_manager)
    app.connect("html-page-context", _link_assets)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
