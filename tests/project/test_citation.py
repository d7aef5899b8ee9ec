from importlib.metadata import version

import yaml
from pages import ROOT
from pybtex.database import parse_file

CITATION = yaml.safe_load((ROOT / "CITATION.cff").read_text(encoding="utf-8"))


def test_the_citations_name_this_version_of_the_book():
    (entry,) = parse_file(ROOT / "book/citation.bib").entries.values()
    assert CITATION["version"] == version("rhombus-consensus")
    assert entry.fields["note"] == f"Version {CITATION['version']}"
    assert entry.fields["title"].replace("``", '"').replace("''", '"') == CITATION["title"]
    assert [str(person) for person in entry.persons["author"]] == [f"{{{CITATION['authors'][0]['name']}}}"]


def test_the_citation_refers_to_the_paper_of_the_bibliography():
    paper = parse_file(ROOT / "book/references.bib").entries["jafarizadeh"]
    (reference,) = CITATION["references"]
    assert reference["title"] == paper.fields["title"]
    assert [author["family-names"] for author in reference["authors"]] == paper.persons["author"][
        0
    ].last_names
