"""The two answers of a layout's detector. `__init__.py` explains `sure`, `doubt` and `likely`."""

from dataclasses import dataclass, field

from ..schema import Schema


@dataclass
class Candidate:
    """A schema that explains the whole table."""

    schema: Schema
    sure: bool = True
    doubt: str = ""
    notes: list[str] = field(default_factory=list)
    advice: list[str] = field(default_factory=list)  # what to try if the network is disconnected


class LayoutMismatch(Exception):
    """The table is not in this layout. A ValueError says instead that it is, but has a fault."""

    def __init__(self, cause: str, advice: str = "", *, likely: bool = False) -> None:
        super().__init__(f"{cause}, so {advice or 'fix it, or check that the file is whole'}")
        self.likely = likely
