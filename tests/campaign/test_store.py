"""What a campaign keeps in its folder, and what it says of it."""

import errno
import json
import os
from dataclasses import replace
from pathlib import Path

import pytest

from compactflow import InputError
from compactflow.campaign import store
from compactflow.campaign.events import Found, Noted, Probed, Slow
from compactflow.campaign.faults import Failure, Fault
from compactflow.campaign.findings import Findings
from compactflow.campaign.plan import Plan, solver_domain
from compactflow.cli.fuzz_output import json_summary, text_summary
from compactflow.testing.cases import Case

PLAN = Plan(("./a.out",), solver_domain(), 1, 1)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def path(arcs):
    return Case(arcs + 1, tuple((u, u + 1, 1) for u in range(arcs)), 0, arcs)


def fault(arcs, **changes):
    return replace(Fault(path(arcs), Failure("crash", "it died"), 1, "drawn", 1), **changes)


def campaign(*faults, plan=PLAN):
    findings = Findings(plan, store.Store("out", plan))
    for each in faults:
        findings.take(Found(0, each))
    return findings


def on_disk(folder="out"):
    return sorted(len(store.load(str(file)).case.arcs) for file in Path(folder).glob("*.max"))


def fill_the_disk(patch):
    def refuse(_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    patch.setattr(os, "fsync", refuse)


@pytest.mark.parametrize(
    ("first", "second", "left"),
    [
        (PLAN, PLAN, [2]),
        (PLAN, replace(PLAN, solver=("./b.out",)), [2, 5]),
        (PLAN, replace(PLAN, folder="elsewhere"), [2, 5]),
        (replace(PLAN, solver=lambda *_: 0), replace(PLAN, solver=lambda *_: 1), [2, 5]),
    ],
    ids=["the same", "another name", "another folder", "two lambdas"],
)
def test_only_its_own_solver_takes_a_draft_over(first, second, left):
    [draft] = campaign(fault(5, finished=False), plan=first).all
    replayed = fault(5, finished=False, origin=draft.file), fault(2, origin=draft.file)
    campaign(*replayed, plan=second)
    assert on_disk() == left
    assert Path(draft.file).with_suffix(".txt").exists() == (5 in left)


@pytest.mark.parametrize("finished", [True, False])
def test_a_file_that_two_campaigns_have_announced_is_removed_by_neither(finished):
    first, second = campaign(), campaign()
    first.take(Found(0, fault(5)))
    second.take(Found(0, fault(5, finished=finished)))
    assert not store.load(first.all[0].file).unfinished
    first.take(Found(0, fault(3)))
    second.take(Found(0, fault(2)))
    assert on_disk() == [2, 3, 5]


def test_a_draft_that_another_campaign_took_over_is_back_at_the_end():
    first = campaign(fault(5, finished=False))
    campaign(fault(2, origin=first.all[0].file))
    first.make_sure()
    assert on_disk() == [2, 5]


def test_a_file_that_goes_while_the_folder_is_read_is_passed_over(monkeypatch):
    campaign(fault(5))
    load = store.load
    monkeypatch.setattr(store, "load", lambda file: os.unlink(file) or load(file))
    assert campaign().saved == []


def test_a_shard_that_is_run_again_does_not_drop_its_draft():
    other = fault(4, failure=Failure("hang", "it ran on"))
    findings = campaign()
    for event in Probed(0, PLAN), Found(0, fault(5, finished=False)), Probed(0, PLAN):
        findings.take(event)
    findings.take(Found(0, other))
    assert (on_disk(), len(findings.all)) == ([4, 5], 2)
    findings.take(Found(0, fault(2)))
    assert (on_disk(), len(findings.all)) == ([2, 4], 2)


def test_a_fault_that_cannot_be_saved_is_printed_whole(monkeypatch):
    findings = campaign(fault(90, finished=False))
    with monkeypatch.context() as patch:
        fill_the_disk(patch)
        findings.take(Found(0, fault(40)))
        findings.make_sure()
    text, [told] = text_summary(findings), json.loads(json_summary(findings))["faults"]
    assert all(f"a {u} {u + 1} 1\n" in text for u in range(1, 41))
    assert "1 fault was not saved, so keep this output: cannot write out/crash-" in text
    assert "No space left on device" in text
    assert on_disk() == [90]
    assert told["file"] is None
    Path("rescued.max").write_text(told["unsaved"])
    assert store.load("rescued.max").case == path(40)
    findings.make_sure()  # there is room again
    assert on_disk() == [40, 90]
    assert "not saved" not in text_summary(findings)


def test_a_folder_that_cannot_be_made_any_more_loses_no_fault():
    findings = campaign()
    Path("out").touch()
    findings.take(Found(0, fault(2)))
    assert "not saved, so keep this output: cannot make out" in text_summary(findings)


def test_the_input_and_the_attachments_are_saved_and_go_with_their_fault():
    failure = Failure("crash", "it died", attachments={".stderr": "all\n", ".html": "own page"})
    findings = campaign(fault(5, failure=failure))
    file = Path(findings.all[0].file)
    assert file.with_suffix(".in").read_text() == PLAN.input_text(path(5))
    assert file.with_suffix(".stderr").read_text() == "all\n"
    assert file.with_suffix(".html").read_text() == "own page"
    findings.take(Found(0, fault(2)))
    assert not list(Path("out").glob(f"{file.stem}.*"))


def test_earlier_calls_are_saved_in_a_version_that_older_readers_refuse():
    earlier = (Case(3, (), 2, 1), *map(path, range(1, 12)))
    plain, sequence = (Path(campaign(fault(2, earlier=e)).all[0].file) for e in ((), earlier))
    assert plain.read_text().startswith("c compactflow fault, version 1\n")
    assert sequence.read_text().startswith("c compactflow fault, version 2\n")
    assert store.load(str(sequence)).earlier == earlier
    sequence.write_text(sequence.read_text().replace("call 2: a 1 2 1", "call 2: a 1 2 x"))
    with pytest.raises(InputError, match="earlier call 2, line 4"):
        store.load(str(sequence))


def test_the_smallest_slow_network_of_a_kind_is_named_and_saved_but_not_replayed():
    findings = campaign()
    for arcs in (50, 30, 40):
        findings.take(Slow(0, "ladder", path(arcs), 4.0))
    [slow] = json.loads(json_summary(findings))["slow"]
    assert (on_disk("out/slow"), slow["arcs"], campaign().saved) == ([30], 30, [])
    assert f"ladder with 31 vertices and 30 arcs, saved as {slow['file']}" in text_summary(findings)


def test_the_summary_folds_faults_and_passes_on_what_shards_say():
    wrong = (Failure(kind, "it is wrong") for kind in ("infeasible", "not_maximum"))
    findings = campaign(*(fault(3 - k, failure=failure) for k, failure in enumerate(wrong)))
    for event in Probed(0, PLAN, "it reads DIMACS"), Noted(0, "old", "a"), Noted(1, "new", "a"):
        findings.take(event)
    text, summary = text_summary(findings), json.loads(json_summary(findings))
    assert text.startswith("it reads DIMACS\n\nnot maximum: ")
    assert "may be the same bug:\n    infeasible on 3 arcs: out/infeasible-" in text
    assert "./a.out: 1 fault in" in text
    assert [(each["arcs"], each["bug"]) for each in summary["faults"]] == [(2, 1), (3, 1)]
    assert summary["notes"] == ["new"]
