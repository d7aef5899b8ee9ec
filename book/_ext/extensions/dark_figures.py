"""Sphinx extension: give each figure a copy in the colours that the explorers have in the dark theme.

``_static/figures.css`` shows the copy that suits the theme.
"""

import re
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging

from rhombus_consensus.explorers._assets import STYLESHEET
from rhombus_consensus.figures._style import INK, text_colour

DARK_PAGE = "#121212"  # the theme's background
_COLOUR = re.compile(r"(?:(?<=fill: )|(?<=stroke: ))#[0-9a-f]{6}")


def dark_palette() -> dict[str, str]:
    """Map each light colour to its dark one. The style sheet defines each variable twice, in that order."""
    variables = dict.fromkeys(re.findall(r"(--rc-\w+): #", STYLESHEET))
    palette = dict(re.findall(rf"{name}: (#\w+)", STYLESHEET) for name in variables if name != "--rc-paper")
    for_text = {text_colour(light): text_colour(dark, palette[INK]) for light, dark in palette.items()}
    return palette | for_text | {"#ffffff": DARK_PAGE}


def add_dark_copies(app: Sphinx, doctree: nodes.document) -> None:
    palette = dark_palette()
    for image in list(doctree.findall(nodes.image)):
        if image.parent.get("mime_type") != "image/svg+xml":
            continue
        light = Path(app.env.relfn2path(image["uri"])[1])
        svg = light.read_text(encoding="utf-8")
        if unknown := set(_COLOUR.findall(svg)) - set(palette):
            message = f"this figure has colours that figures/_style.py lacks: {', '.join(sorted(unknown))}"
            logging.getLogger(__name__).warning(message, location=image)
        dark = light.with_stem(f"{light.stem}-dark")
        dark.write_text(_COLOUR.sub(lambda found: palette.get(found[0], found[0]), svg), encoding="utf-8")

        copy = image.deepcopy()
        copy["uri"] = image["uri"].replace(light.name, dark.name)
        # The class "dark-light" stops the theme from dimming an image.
        copy["classes"] += ["for-dark", "dark-light"]
        image["classes"] += ["for-light", "dark-light"]
        image.parent.append(copy)


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("doctree-read", add_dark_copies, priority=400)  # before Sphinx collects the images
    app.add_css_file("figures.css")
    return {"parallel_read_safe": True}
