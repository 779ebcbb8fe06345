"""The audit notices what it is there for. It is slow, so CI runs it apart from these tests."""

import pytest

from specs.coq.replay import audit, building


def test_an_assumption_or_another_statement_is_noticed(checker):
    preamble = """
        Axiom supposed : False.
        Lemma admitted : 0 = 1. Admitted.
        Lemma derived : 0 = 1. Proof. destruct supposed. Qed.
        Lemma proved : 0 = 0. Proof. reflexivity. Qed.
    """
    found = audit.assumptions(
        {"admitted": "0 = 1", "derived": "0 = 1", "proved": "0 = 0"}, preamble
    )
    assert list(found) == ["admitted", "derived"]
    assert "supposed : False" in found["derived"]
    with pytest.raises(building.BuildError, match="expected to have type"):
        audit.assumptions({"proved": "0 = 1"}, preamble)


def test_the_audit_covers_each_theorem_of_main():
    proved = (building.SOURCES / "Main.v").read_text(encoding="utf-8").split("Theorem ")[1:]
    audited = {name for name in audit.main_theorems() if name.startswith("Main.")}
    assert audited == {f"Main.{text.split()[0]}" for text in proved}
    assert len(audited) > 10


def test_coq_lines_have_at_most_100_characters():
    for path in building.SOURCES.rglob("*.v"):
        assert max(map(len, path.read_text(encoding="utf-8").splitlines())) <= 100, path.name


def test_without_coq_the_message_says_how_to_install_it(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(building.BuildError, match=r"needs coqc.*apt-get install"):
        building.program()
