"""Keep a user's text from being taken for anything else."""

import re


def spreadsheet_safe(text: str) -> str:
    """Put an apostrophe wherever a spreadsheet could start a formula, even one that splits at semicolons."""
    return re.sub(r"""(^|[;,\t\r\n])(?=[\s"']*[-=+@＝＋－＠])""", r"\1'", text)
