"""The script and the style sheet that the notebook and the website share."""

from pathlib import Path

_FOLDER = Path(__file__).with_name("_page")
_SHARED = ("maths", "optimum", "elements", "controls", "plots", "network", "modes", "mount")

STYLESHEET = (_FOLDER / "explorers.css").read_text(encoding="utf-8")


def _joined(*last: str) -> str:
    """Concatenate the scripts, because browsers do not let a page opened from disk import modules."""
    files = [_FOLDER / f"{name}.js" for name in _SHARED]
    files += [*sorted(_FOLDER.glob("views/*.js")), *(_FOLDER / name for name in last)]
    return "\n".join(file.read_text(encoding="utf-8") for file in files)


NOTEBOOK_SCRIPT = _joined("notebook.js")
SITE_SCRIPT = f'(() => {{\n"use strict";\n{_joined("address.js", "site.js")}}})();\n'
