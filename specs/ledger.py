"""Checks ledger.toml and makes ledger.md from it.

python -m specs.ledger
"""

import re
import sys
import tomllib
from collections import Counter
from pathlib import Path

from compactflow.algorithm import solver  # noqa: F401 (importing it declares every contract)
from compactflow.algorithm.contracts import CONTRACTS
from compactflow.errata import ERRATA
from specs.tables import table

SPECS = Path(__file__).parent
TESTS = SPECS.parent / "tests" / "specs"

MEANINGS = {
    "holds": ("holds", "True as the paper states it, or evidently means it."),
    "repaired": (
        "holds after repair",
        "True of the repaired algorithm, or in the corrected wording that the entry gives.",
    ),
    "false": ("false", "It has a counterexample that the repairs do not remove."),
}
RUNNABLE = ("coq", "errata", "tests", "clauses")
EVIDENCE = ("sections", *RUNNABLE)


def load():
    return tomllib.loads((SPECS / "ledger.toml").read_text(encoding="utf-8"))


def headings():
    """The title of each section of this folder's pages, by its link."""
    titles = {}
    for page in SPECS.glob("*.md"):
        for title in re.findall(r"^#+ (.+)$", page.read_text(encoding="utf-8"), re.MULTILINE):
            anchor = re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-")
            titles[f"{page.name}#{anchor}"] = title
    return titles


def files_of_tests():
    """The file of each test, by its name."""
    return {
        name: path.name
        for path in TESTS.glob("test_*.py")
        for name in re.findall(r"^def (test_\w+)", path.read_text(encoding="utf-8"), re.MULTILINE)
    }


def files_of_theorems():
    """The Coq file of each theorem and lemma about the algorithm, by its name."""
    return {
        name: path.relative_to(SPECS).as_posix()
        for path in (*SPECS.glob("coq/*.v"), *SPECS.glob("coq/examples/*.v"))
        for name in re.findall(
            r"^ *(?:Theorem|Lemma|Example) (\w+)", path.read_text("utf-8"), re.MULTILINE
        )
    }


def cited(citation):
    """The numbered statements in a clause's citation, such as "Lemmas A.2 and A.3, R8"."""
    for kind, numbers in re.findall(r"(Lemma|Theorem|Corollary)s? ([^,]+)", citation):
        yield from (f"{kind} {number}" for number in numbers.split(" and "))


def faults(ledger):
    """A sentence for each dangling pointer, and for each thing that nothing points to."""
    clauses = {c.name: c.statement for contract in CONTRACTS.values() for c in contract.clauses()}
    theorems = files_of_theorems()
    known = dict(
        zip(EVIDENCE, (headings(), theorems, ERRATA, files_of_tests(), clauses), strict=True)
    )
    statements = {entry["id"]: entry for entry in ledger["statement"]}
    entries = [*ledger["statement"], *ledger["unnumbered"]]
    for entry in entries:
        where = entry.get("id", "an unnumbered entry")
        for key in entry.keys() - {"id", "claim", "status", "reason", *EVIDENCE}:
            yield f"{where} has the unknown key {key}"
        if "id" in entry and entry["status"] not in MEANINGS:
            yield f"{where} has the unknown status {entry['status']}"
        if not entry.get("reason") or not any(map(entry.get, RUNNABLE)):
            yield f"{where} lacks a reason, or evidence that runs"
        for kind in EVIDENCE:
            for pointer in set(entry.get(kind, ())).difference(known[kind]):
                yield f"{where} points to {pointer}, which is not among the {kind}"
    main_theorems = [name for name, file in theorems.items() if file == "coq/Main.v"]
    for kind, names in (("coq", main_theorems), ("errata", ERRATA), ("clauses", clauses)):
        for name in set(names).difference(*(entry.get(kind, ()) for entry in entries)):
            yield f"{name} has no entry"
    for name, citation in clauses.items():
        for statement in cited(citation):
            if name not in statements.get(statement, {}).get("clauses", ()):
                yield f"{name} cites {statement}, which does not list it"


def render(ledger):
    titles, files, theorems = headings(), files_of_tests(), files_of_theorems()
    show = {
        "sections": lambda link: (
            f"[{titles[link].partition('.')[0] if 'proof' in link else 'counterexample'}]({link})"
        ),
        "errata": lambda id: f"[{id}](errata.md#{id.partition('-')[0].lower()})",
        "coq": lambda name: f"[Coq: {name}]({theorems[name]})",
        "tests": lambda name: f"[{name}](../tests/specs/{files[name]})",
        "clauses": lambda name: f"`{name}`",
    }

    def evidence(entry):
        return ", ".join(show[kind](item) for kind in EVIDENCE for item in entry.get(kind, ()))

    counts = Counter(entry["status"] for entry in ledger["statement"])
    summary = [(word, counts[key], meaning) for key, (word, meaning) in MEANINGS.items()]
    statements = [
        (e["id"], e["claim"], f"**{MEANINGS[e['status']][0]}**", e["reason"], evidence(e))
        for e in ledger["statement"]
    ]
    others = [(entry["reason"], evidence(entry)) for entry in ledger["unnumbered"]]
    parts = (
        "# Ledger",
        "The paper's numbered statements, in our words. One that has several parts takes the\n"
        "status of its weakest. A Coq theorem proves what we use of it, or, if it is in\n"
        "PrintedRules.v, that the printed rule fails. Names in code type are contract clauses.\n"
        "`python -m specs.ledger` makes this page from [ledger.toml](ledger.toml).",
        table(("Status", "Statements", "Meaning"), summary),
        "## Statements",
        table(("Statement", "Claim", "Status", "Why", "Evidence"), statements),
        "## Other clauses",
        table(("Why they have no statement", "Clauses"), others),
    )
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    if found := list(faults(load())):
        sys.exit("\n".join(found))
    (SPECS / "ledger.md").write_text(render(load()), encoding="utf-8")
