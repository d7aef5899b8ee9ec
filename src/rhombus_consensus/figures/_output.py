"""How a figure appears in a notebook: as an SVG, with a PNG for a viewer that refuses the SVG.

JupyterLab shows no SVG in a notebook that the reader has neither run nor marked as trusted.
"""

import re
from base64 import b64encode
from io import BytesIO
from typing import Any
from xml.dom import minidom

from matplotlib import rc_context
from matplotlib.figure import Figure
from PIL import Image

#: CSS pixels to a point. At this scale, matplotlib's 10-point type is the explorers' 12-pixel type.
SCALE = 1.2

_PNG_DENSITY = 1.5  # pixels of the PNG to a CSS pixel: more is sharper, and makes the notebooks larger
_COORDINATES = "d", "x", "y", "width", "height"
_DEFAULT_FONT = re.compile(r"'DejaVu Sans'[^;]*")


class VectorFigure(Figure):
    """A figure that chooses its own formats in a notebook, so that no setting of the notebook must change."""

    def _ipython_display_(self) -> None:
        from IPython.display import display

        data, metadata = pictures(self)
        display(data | {"text/plain": repr(self)}, metadata=metadata, raw=True)


def pictures(figure: Figure) -> tuple[dict[str, Any], dict[str, Any]]:
    """Return a figure's SVG and PNG by their MIME types, and the metadata that gives both the same size."""
    image = Image.open(_saved(figure, format="png", dpi=_PNG_DENSITY * 72 * SCALE)).convert("RGB")
    file = BytesIO()
    image.quantize(64, Image.Quantize.MAXCOVERAGE).save(file, "png", optimize=True)
    data = {"image/svg+xml": _svg(figure), "image/png": b64encode(file.getvalue()).decode()}
    return data, {"image/png": {"width": round(image.width / _PNG_DENSITY)}}


def _saved(figure: Figure, **options: Any) -> BytesIO:
    file = BytesIO()
    figure.savefig(file, bbox_inches="tight", pad_inches=0.03, **options)
    file.seek(0)
    return file


def _svg(figure: Figure, fonttype: str = "none") -> str:
    """Return a compact SVG, whose text takes the reader's system font, as the explorers' does.

    It has no date and no random ids, so the same figure always gives the same text.
    """
    with rc_context({"svg.fonttype": fonttype, "svg.hashsalt": "rhombus-consensus"}):
        file = _saved(figure, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
    root: Any = minidom.parse(file).documentElement
    for element in root.getElementsByTagName("*"):
        for name in filter(element.hasAttribute, _COORDINATES):
            rounded = re.sub(r"\d+\.\d+", lambda x: f"{round(float(x[0]), 2):g}", element.getAttribute(name))
            element.setAttribute(name, " ".join(rounded.split()))
        if element.tagName in ("text", "tspan") and element.hasAttribute("style"):
            style, found = _DEFAULT_FONT.subn("system-ui, sans-serif", element.getAttribute("style"))
            if "'" in style and not found:  # the reader may lack this font, so draw the letters as outlines
                return _svg(figure, "path")
            element.setAttribute("style", style)
    for side in "width", "height":
        root.setAttribute(side, f"{SCALE * float(root.getAttribute(side).removesuffix('pt')):.2f}")
    return re.sub(r">\s*\n\s*<", "><", root.toxml())
