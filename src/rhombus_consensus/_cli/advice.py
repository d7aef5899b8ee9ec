"""Translate the advice in a message from Python's arguments to the command's flags.

The package's errors, warnings and notes put an argument in backticks, alone or with a Python literal as its
value: `radius`, `format='matrix'`. They never name a flag. A new option needs a line in `_FLAGS`.
"""

import ast
import re
import shlex
from collections.abc import Callable

_FLAGS = {
    "columns": "--columns",
    "delimiter": "--delimiter",
    "floor": "--floor",
    "format": "--format",
    "header": "--header",
    "heuristic_weights": "--heuristics-only",
    "largest_component": "--largest-component",
    "nonnegative": "--nonnegative",
    "order": "--order",
    "radius": "--radius",
    "select": "--select",
    "time_limit": "--time-limit",
    "within": "--within",
}
# A string as `repr` writes it. Messages quote the user's own text in this way, and that text must not change.
_QUOTED = r"""(?<!\w)(?:'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*")"""
_ARGUMENT = rf"""`({"|".join(_FLAGS)})(?:=((?:{_QUOTED}|[^`'"\n])+))?`"""
_QUOTED_OR_ARGUMENT = re.compile(f"{_QUOTED}|{_ARGUMENT}")


def with_flags(message: str) -> str:
    """Rewrite each argument in backticks as it is typed on the command line.

    >>> with_flags("Give `header=False` and `columns=(0, 2)`, or leave out `radius`.")
    'Give --no-header and --columns 1,3, or leave out --radius.'
    """
    return rewrite_arguments(message, _as_flag)


def rewrite_arguments(message: str, spell: Callable[[str, str | bool | None], str]) -> str:
    """Replace each argument in backticks with ``spell(flag, value)``. The website's panel uses this too."""

    def rewrite(match: re.Match[str]) -> str:
        is_quoted_text = match[1] is None
        return match[0] if is_quoted_text else spell(_FLAGS[match[1]], _value(match[2]))

    return _QUOTED_OR_ARGUMENT.sub(rewrite, message)


def _value(source: str | None) -> str | bool | None:
    """Turn a Python literal into what a user types. True and False stay as they are."""
    if source is None:
        return None
    try:
        value = ast.literal_eval(source)
    except (ValueError, TypeError, SyntaxError):  # a placeholder, such as R or (A, B)
        return source.strip("()").replace(", ", ",")
    return value if isinstance(value, bool) else _as_word(value)


def _as_flag(flag: str, value: str | bool | None) -> str:
    if not isinstance(value, str):
        return flag.replace("--", "--no-") if value is False else flag
    # After a space, argparse would take a value that starts with a hyphen for another flag.
    return f"{flag}{'=' if value.startswith('-') else ' '}{shlex.quote(value)}"


def _as_word(value: object) -> str:
    if isinstance(value, tuple | list):  # columns, whose positions count from 1 on the command line
        return ",".join(str(item + 1 if isinstance(item, int) else item) for item in value)
    return {"\t": "tab", " ": "space"}.get(str(value), str(value))
