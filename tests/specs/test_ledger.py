"""The ledger is complete, its pointers lead somewhere, and the pages agree with the code."""

import re
from collections import Counter

import pytest

from compactflow.errata import ERRATA
from specs import ledger


def page(name):
    return (ledger.SPECS / name).read_text(encoding="utf-8")


def test_ledger_has_no_fault_and_its_page_is_current():
    assert list(ledger.faults(ledger.load())) == []
    assert page("ledger.md") == ledger.render(ledger.load()), "run python -m specs.ledger"


def test_ledger_has_36_statements():
    ids = {entry["id"] for entry in ledger.load()["statement"]}
    assert Counter(id.split()[0] for id in ids) == {"Lemma": 29, "Theorem": 6, "Corollary": 1}


def test_statements_have_the_numbers_that_latex_gives_them(instances):
    paper = (instances.parent / "paper.tex").read_text(encoding="utf-8")
    kinds = {"lem": "Lemma", "thm": "Theorem", "corr": "Corollary"}
    ids = []
    for part, labels in zip(paper.split("\\appendix"), ("123456789", "ABC"), strict=True):
        for label, section in zip(labels, part.split("\\section{")[1:], strict=False):
            counts = Counter()
            for kind in re.findall(r"\\begin\{(lem|thm|corr)\}", section):
                counts[kind] += 1
                ids.append(f"{kinds[kind]} {label}.{counts[kind]}")
    assert [entry["id"] for entry in ledger.load()["statement"]] == ids


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        *(
            ({kind: ["nowhere"]}, f"nowhere, which is not among the {kind}")
            for kind in ledger.EVIDENCE
        ),
        ({"clauses": []}, "scale.no_excess has no entry"),
        ({"clauses": ["scale.no_excess"]}, "max_flow.certificate cites Lemma 2.1, which does not"),
        ({"clauses": [], "coq": []}, "lacks a reason, or evidence that runs"),
        ({"coq": []}, "checker_sound_holds has no entry"),
        ({"status": "open"}, "unknown status open"),
        ({"proofs": ["P1"]}, "unknown key proofs"),
    ],
)
def test_a_fault_in_the_ledger_is_found(change, fault):
    changed = ledger.load()
    changed["statement"][0].update(change)
    assert any(fault in sentence for sentence in ledger.faults(changed))


def test_errata_page_gives_each_witness_and_clause():
    printed = re.findall(r"Witness: `(.+?)` trips\s+`(.+?)`", page("errata.md"))
    assert printed == [
        (" ".join(f"{u}→{v}:{capacity}" for u, v, capacity in e.witness.arcs), e.clause)
        for e in ERRATA.values()
    ]


def test_readme_gives_the_ledgers_totals():
    counts = Counter(entry["status"] for entry in ledger.load()["statement"])
    totals = "{holds} hold, {repaired} hold after repair and {false} are false"
    assert totals.format_map(counts) in " ".join(page("README.md").split())


def test_links_between_the_pages_lead_somewhere():
    sections = ledger.headings()
    for path in ledger.SPECS.glob("*.md"):
        for link in re.findall(r"\]\((?!https:)([^) ]+)", page(path.name)):
            assert link in sections or (ledger.SPECS / link).exists(), (path.name, link)
