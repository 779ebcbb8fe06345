from fractions import Fraction

import pytest

from compactflow.checks import Monitor
from compactflow.checks.monitor.monitor import shadow_of
from tests.checks.monitor.scripts import network, play
from tests.checks.verdicts import assert_fails

# At Δ = 8, c and d are interior.
PATH = "sa8 ab8 bc100 cd100 dt100"
LABELLED = "push s a 8; global_relabel a=4,b=3,c=2,d=1"
BEGUN = f"{LABELLED}; phase 8; attempt sabt"
BUILT = f"{BEGUN}; pseudoarc bcdt 9; global_relabel a=2,b=1"
DISCHARGED = f"{BUILT}; push a b 8; push b t 8 0"
RETURNED = f"{BEGUN}; global_relabel a=7,b=11; push a s 8"  # for want of a pseudoarc

# b, c and e each hand 2 to a, which passes it on by low-capacity pushes.
FAN = "sa8 sb8 sc8 se8 ba2 ca2 ea2 at100"
FAN_LABELS = "global_relabel a=1,b=2,c=2,e=2"
FAN_BUILT = (
    "push s a 8; push s b 8; push s c 8; push s e 8; "
    f"{FAN_LABELS}; phase 8; attempt sabcet; {FAN_LABELS}"
)
SPENT = f"{FAN_BUILT}; push a t 8; push b a 2; push a t 2; push c a 2"


def run(script, arcs=PATH, **options):
    return play(Monitor(network(arcs), "compact", **options), script)


def after(script, arcs=PATH):
    monitor = Monitor(network(arcs), "compact")
    assert play(monitor, script)
    return monitor


def one_phase(arcs, amount, labels, rest):
    """A network in which only a starts with excess, and no vertex is interior."""
    vertices = "".join(network(arcs).vertices)
    labels = f"global_relabel {labels}"
    return run(f"push s a {amount}; {labels}; phase 8; attempt {vertices}; {labels}; {rest}", arcs)


def test_a_whole_run():
    monitor = after(f"{DISCHARGED}; commit")
    flows = {arc.tail + arc.head: arc.flow for arc in shadow_of(monitor).arcs() if arc.flow > 0}
    assert flows == dict.fromkeys(["sa", "ab", "bc", "cd", "dt"], 8)
    assert play(monitor, "global_relabel a=7; end 8")


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("end", "split_in or split_out or push or global_relabel"),
        ("push s a 8; split_in b p a", "push or global_relabel"),
        ("push s a 8; push a b 1", "a push out of the source or global_relabel"),
        ("push s a 8 0", "a push out of the source or global_relabel"),
        (f"{LABELLED}; push a b 8", "phase or end"),
        (f"{LABELLED}; phase 8; end", "attempt"),
        (f"{BEGUN}; push a b 8", "pseudoarc or global_relabel"),
        (
            f"{BUILT}; end",
            "push or relabel or raise_d_l or gap or global_relabel or commit or discard",
        ),
        (f"{DISCHARGED}; commit; end", "global_relabel"),
        (f"{DISCHARGED}; commit; global_relabel a=7; phase 1", "end"),
        (f"{RETURNED}; discard; phase 8", "attempt"),
    ],
)
def test_order(script, expected):
    event = script.split(";")[-1].split()[0]
    sentence = f"{event} cannot come here, where the monitor expects {expected}"
    assert_fails(run(script), "out_of_order", sentence, event=event, expected=expected)


class TestSetUp:
    def test_a_split_hands_over_arcs_with_their_total(self):
        monitor = after("split_in c p ab; split_out c q tb", "sa1 sb2 ac3 bc4 cb5 ct6 sc7")
        arcs = {arc.tail + arc.head: arc.residual for arc in shadow_of(monitor).arcs()}
        assert {pair: residual for pair, residual in arcs.items() if residual} == {
            "sa": 1,
            "sb": 2,
            "sc": 7,
            "ap": 3,
            "bp": 4,
            "pc": 7,
            "cq": 11,
            "qb": 5,
            "qt": 6,
        }
        assert len(arcs) == 18

    def test_flow_through_parts_counts_for_the_vertex(self):
        labels = "global_relabel q=3,p=2,a=1"
        script = (
            f"split_in a p s; split_in p q s; push s q 8; {labels};"
            f"phase 8; attempt sqpat; {labels};"
            "push q p 8; push p a 8; push a t 8; commit; global_relabel q=6,p=7,a=8; end 8"
        )
        assert run(script, "sa8 at8", n=5)
        assert run(script.split(";phase")[0], "sa8 at8", n=4).kind == "terminal_label"

    @pytest.mark.parametrize(
        ("split", "tail", "head"), [("split_in b p c", "c", "b"), ("split_out a p bt", "a", "t")]
    )
    def test_a_split_invents_no_arc(self, split, tail, head):
        sentence = f"there is no arc {tail}→{head} to hand to a part"
        assert_fails(run(split), "bad_split", sentence, tail=tail, head=head)

    @pytest.mark.parametrize(("pushes", "residual"), [("", 8), ("push s a 7;", 1)])
    def test_saturates_the_source(self, pushes, residual):
        assert_fails(
            run(f"{pushes} global_relabel a=4,b=3,c=2,d=1"),
            "unsaturated_arc",
            f"the set-up leaves arc s→a with residual {residual}",
            tail="s",
            head="a",
            residual=residual,
        )

    def test_terminals_go_by_the_first_of_their_kind(self):
        monitor = Monitor(network("sa1 ra3 sr5 at1 au3", "rs", "ut"), "compact", n=3)
        script = "push r a 4; global_relabel a=1; phase 4; attempt rau; global_relabel a=1"
        assert play(monitor, f"{script}; push a u 4; commit; global_relabel a=4; end 4")


class TestLabels:
    @pytest.mark.parametrize(
        ("script", "vertex", "label", "expected"),
        [
            ("push s a 8; global_relabel a=3,b=3,c=2,d=1", "a", 3, 4),
            ("push s a 8; global_relabel a=4,b=3,c=2", "d", 0, 1),
            (f"{BEGUN}; global_relabel a=7,b=10", "b", 10, 11),
            (f"{BUILT}; global_relabel s=7", "s", 7, 6),
            (f"{DISCHARGED}; commit; global_relabel -", "a", 4, 7),
        ],
    )
    def test_are_exact(self, script, vertex, label, expected):
        sentence = f"vertex {vertex} has label {label}, but its distance gives {expected}"
        witness = {"vertex": vertex, "label": label, "expected": expected}
        assert_fails(run(script), "wrong_label", sentence, **witness)

    def test_a_vertex_without_arcs_may_be_left_out(self):
        assert run("push s t 1; global_relabel -; end 1", "st1 xx1")
        assert run("push s t 1; global_relabel x=5", "st1 xx1")
        assert not run("push s t 1; global_relabel x=4", "st1 xx1")

    @pytest.mark.parametrize("step", ["global_relabel c=1", "gap 3 c 7"])
    def test_an_interior_vertex_has_none(self, step):
        sentence = "vertex c is interior, so it has no label in this attempt"
        assert_fails(run(f"{BUILT}; {step}"), "wrong_label", sentence, vertex="c")

    def test_gap(self):
        dead_end = f"{BEGUN}; global_relabel a=7,b=11"
        assert run(f"{dead_end}; gap 8 b 11")
        assert run(f"{dead_end}; gap 7 b 11").kind == "false_gap"
        assert run(f"{dead_end}; gap 7 a 11").kind == "invalid_label"
        sentence = "the gap lifts vertices to 12, but no d_h is above 11"
        verdict = run(f"{dead_end}; gap 8 b 12")
        assert_fails(verdict, "wrong_label", sentence, label=12, expected=11)


class TestPhase:
    @pytest.mark.parametrize(
        ("excess", "other", "delta"),
        [(8, 1, 8), (9, 1, 16), (1, 1, 1), (5, "inf", 8), (1, "1/3", "4/3"), ("1/2", "1/3", "2/3")],
    )
    def test_delta_is_the_least_power_of_two(self, excess, other, delta):
        arcs, start = f"sa{excess} at{other}", f"push s a {excess}; global_relabel a=1"
        assert run(f"{start}; phase {delta}", arcs)
        assert_fails(
            run(f"{start}; phase 32", arcs),
            "wrong_delta",
            f"Δ is 32, but the largest excess, {excess}, gives {delta}",
            delta=32,
            excess=Fraction(excess),
            expected=Fraction(delta),
        )

    def test_no_phase_without_an_inner_vertex(self):
        assert run("push s t 1; global_relabel -; phase 1", "st1").kind == "out_of_order"

    @pytest.mark.parametrize(
        ("vertex", "reason"),
        [
            ("s", "a terminal"),
            ("t", "a terminal"),
            ("a", "active"),
            ("b", "next to an active vertex"),
        ],
    )
    def test_the_compact_network_has_what_it_must(self, vertex, reason):
        assert_fails(
            run(f"{LABELLED}; phase 8; attempt {'sabt'.replace(vertex, '')}"),
            "bad_compact_network",
            f"the compact network lacks vertex {vertex}, which is {reason}",
            vertex=vertex,
            reason=reason,
        )

    @pytest.mark.parametrize(
        ("pair", "needed"),
        [("cd1", False), ("cd2", True), ("cd1 dc1", True), ("cd16", True), ("cd9 dc8", False)],
    )
    def test_favorable_and_large_arcs(self, pair, needed):
        verdict = run(f"{BEGUN}c", PATH.replace("cd100", pair))
        reason = {"vertex": "d", "reason": "an end of a favorable or large arc"}
        assert verdict.witness == (reason if needed else {})

    @pytest.mark.parametrize(("excess", "active"), [(4, False), (5, True)])
    def test_active_means_more_than_half(self, excess, active):
        arcs = f"sa8 at8 sb{excess} bs99 bt99"
        start = f"push s a 8; push s b {excess}; global_relabel a=1,b=1; phase 8"
        assert bool(run(f"{start}; attempt sat", arcs)) != active
        verdict = run(f"{start}; attempt sabt; global_relabel a=1,b=1; push b t {excess}", arcs)
        assert bool(verdict) == active


class TestPseudoarcs:
    def test_share_the_capacity_of_an_arc(self):
        assert run(f"{BEGUN}; pseudoarc bcdt 60; pseudoarc bcdt 40")
        verdict = run(f"{BEGUN}; pseudoarc bcdt 60; pseudoarc bcdt 41")
        assert (verdict.kind, verdict.witness["total"]) == ("overdrawn_arc", 101)

    def test_follow_arcs_through_the_interior(self):
        assert run(f"{BEGUN}; pseudoarc bct 1").witness["residual"] == 0
        assert run(f"{BEGUN}; pseudoarc abcdt 1").kind == "bad_pseudoarc"

    def test_do_not_double_an_arc_of_the_compact_network(self):
        sentence = "the pseudoarc a → b has no interior vertex"
        verdict = run(f"{BEGUN}; pseudoarc ab 1")
        assert_fails(verdict, "bad_pseudoarc", sentence, path=("a", "b"), capacity=1)

    @pytest.mark.parametrize("push", ["b t 8", "b t 8 1", "b t 8 -1", "b a 8 0"])
    def test_are_named_by_number(self, push):
        sentence = f"there is no arc between b and {push[2]}"
        verdict = run(f"{BUILT}; push a b 8; push {push}")
        assert_fails(verdict, "bad_push", sentence, tail="b", head=push[2])

    def test_stay_apart_from_an_arc_with_the_same_ends(self):
        monitor = after(
            "push s a 8; global_relabel a=2,b=1,c=2,d=1; phase 8; attempt sabt; pseudoarc bcdt 9",
            f"{PATH} bt1",
        )
        arcs = {(a.tail + a.head, a.pseudoarc, a.residual) for a in shadow_of(monitor).arcs("bt")}
        assert arcs >= {("bt", None, 1), ("tb", None, 0), ("bt", 0, 9), ("tb", 0, 0)}

    def test_restore_what_was_pushed_on_balance(self):
        monitor = after(
            "push s a 8; global_relabel a=4,b=3,c=2,d=1; phase 8; attempt sabdt; pseudoarc bcd 1;"
            "pseudoarc bcd 9; global_relabel a=3,b=2,d=1; push a b 8; push b d 8 1; push d t 1;"
            "global_relabel a=7,b=8,d=9; push d b 7 1; push b a 7; push a s 7; commit",
            PATH.replace("dt100", "dt1"),
        )
        assert [arc.flow for arc in shadow_of(monitor).arcs() if arc.flow > 0] == [1] * 5


class TestPush:
    @pytest.mark.parametrize("step", ["push {} t 1", "relabel {} 3 0", "raise_d_l {}"])
    @pytest.mark.parametrize(("vertex", "excess"), [("a", 0), ("c", 0), ("t", 8)])
    def test_only_a_due_vertex_acts(self, step, vertex, excess):
        sentence = f"vertex {vertex}, with excess {excess}, is not due at Δ = 8"
        verdict = run(f"{DISCHARGED}; {step.format(vertex)}")
        assert_fails(verdict, "not_due", sentence, vertex=vertex, excess=excess, delta=8)

    def test_the_lowest_acts_first(self):
        sentence = "vertex a is due with d = 1, so it comes before one with 2"
        verdict = run(f"{FAN_BUILT}; push b a 2", FAN)
        assert_fails(verdict, "not_lowest", sentence, vertex="a", d=1, chosen_d=2)
        verdict = run(f"{SPENT}; raise_d_l a; push a t 2; relabel b 7 0; push b s 6", FAN)
        assert (verdict.kind, verdict.witness["d"]) == ("not_lowest", 2)

    def test_a_lower_vertex_may_wait_until_it_holds_more_than_half_of_delta(self):
        waiting = f"{FAN_BUILT}; push a t 8; push b a 2; push c a 2; push e a 2"
        assert run(waiting, FAN)
        verdict = run(f"{waiting}; relabel b 7 0", FAN)
        assert (verdict.kind, verdict.witness["vertex"]) == ("not_lowest", "a")

    def test_fits_the_arc(self):
        witness = {"tail": "a", "head": "b", "amount": 9, "residual": 8}
        assert run(f"{BUILT}; push a b 9").witness == witness

    def test_is_admissible(self):
        assert_fails(
            run(f"{SPENT}; raise_d_l a; push e a 2", FAN),
            "inadmissible_push",
            "the push on e→a goes from (d_h, d_ℓ) = (2, 0) to (1, 1), "
            "but d must fall and d_h rise by at most 1",
            tail="e",
            head="a",
            tail_label=(2, 0),
            head_label=(1, 1),
        )

    @pytest.mark.parametrize(("head_label", "legal"), [(3, True), (4, False)])
    def test_keeps_the_reverse_arc_valid(self, head_label, legal):
        monitor = after(BUILT)
        shadow_of(monitor).d_l["a"], shadow_of(monitor).labels["b"] = 5, head_label
        assert play(monitor, "push a b 8").kind == ("ok" if legal else "inadmissible_push")

    def test_sends_no_more_than_the_excess(self):
        sentence = "vertex b sends 9, but its excess is 8"
        verdict = run(f"{BUILT}; push a b 8; push b t 9 0")
        assert_fails(verdict, "negative_excess", sentence, vertex="b", amount=9, excess=8)

    def test_sends_all_that_it_can(self):
        sentence = "the push on a→b sends 7, but it could send 8"
        verdict = run(f"{BUILT}; push a b 7")
        assert_fails(verdict, "small_push", sentence, tail="a", head="b", amount=7, most=8)

    def test_fills_the_receiver_to_delta(self):
        labels = "global_relabel a=2,b=1"
        start = f"push s a 8; push s b 3; {labels}; phase 8; attempt sabt; {labels}"
        arcs = "sa8 sb3 ab9 bt99"
        assert run(f"{start}; push a b 5; push b t 8; push a b 3; commit", arcs)
        assert run(f"{start}; push a b 4", arcs).witness["most"] == 5
        sentence = "vertex b has excess 9, but the bound is 8"
        verdict = run(f"{start}; push a b 6", arcs)
        assert_fails(verdict, "excess_above_bound", sentence, vertex="b", excess=9, bound=8)

    @pytest.mark.parametrize(("amount", "kind"), [(4, "not_due"), (5, "ok")])
    def test_a_receiver_is_due_above_half(self, amount, kind):
        rest = f"push a b {amount}; push b t {amount}"
        assert one_phase(f"sa8 ab{amount} bt99", 8, "a=2,b=1", rest).kind == kind


class TestLowCapacityPushes:
    def test_one_for_each_label(self):
        sentence = "vertex a made a second low-capacity push at d_ℓ = 0"
        verdict = run(f"{SPENT}; push a t 2", FAN)
        assert_fails(verdict, "repeated_low_capacity_push", sentence, vertex="a", label=0)
        again = f"{SPENT}; raise_d_l a; push a t 2; relabel e 2 1; relabel b 7 0; relabel c 7 0"
        assert run(f"{again}; push e a 2; push a t 2", FAN).witness == {"vertex": "a", "label": 1}
        assert run(f"{again}; push e a 2; raise_d_l a; push a t 2", FAN)

    def test_a_saturating_push_is_not_one(self):
        assert run(f"{SPENT}; push a t 2", FAN.replace("at100", "at12"))

    @pytest.mark.parametrize(("amount", "legal"), [(4, False), (5, True)])
    def test_nor_is_one_from_a_large_excess(self, amount, legal):
        script = f"{SPENT.replace('c a 2', f'c a {amount}')}; push a t {amount}"
        assert bool(run(script, FAN.replace("ca2", f"ca{amount}"))) == legal

    @pytest.mark.parametrize(("script", "d_l"), [(FAN_BUILT, 0), (f"{SPENT}; raise_d_l a", 1)])
    def test_d_l_rises_only_once_spent(self, script, d_l):
        sentence = f"vertex a has made no low-capacity push at d_ℓ = {d_l}"
        verdict = run(f"{script}; raise_d_l a", FAN)
        assert_fails(verdict, "needless_relabel", sentence, vertex="a", d_l=d_l)

    def near_the_limit(self, d_l):
        """Climbing to 4n−1 = 23 would take a far larger network, so d_ℓ is set by hand."""
        monitor = after(f"{FAN_BUILT}; push a t 8; push b a 2", FAN)
        shadow_of(monitor).d_l.update(dict.fromkeys("abce", d_l))
        assert play(monitor, "push a t 2; push c a 2")
        return monitor

    def test_at_the_limit_they_are_free(self):
        assert not play(self.near_the_limit(22), "push a t 2")
        assert play(self.near_the_limit(23), "push a t 2")

    def test_d_l_stops_at_the_limit(self):
        assert play(self.near_the_limit(22), "raise_d_l a")
        sentence = "vertex a already has d_ℓ = 23, which is the limit"
        verdict = play(self.near_the_limit(23), "raise_d_l a")
        assert_fails(verdict, "needless_relabel", sentence, vertex="a", d_l=23)


class TestRelabel:
    def test_needs_no_admissible_arc(self):
        sentence = "vertex a is relabelled, but arc a→b is admissible"
        verdict = run(f"{BUILT}; relabel a 7 0")
        assert_fails(verdict, "needless_relabel", sentence, tail="a", head="b")

    @pytest.mark.parametrize("label", [(2, 0), (3, 1), (2, 2)])
    def test_copies_d_l_from_the_lowest_neighbour(self, label):
        assert_fails(
            run(f"{SPENT}; raise_d_l a; relabel e {label[0]} {label[1]}", FAN),
            "wrong_label",
            f"vertex e takes (d_h, d_ℓ) = {label}, but a relabel gives (2, 1)",
            vertex="e",
            label=label,
            expected=(2, 1),
        )

    @pytest.mark.parametrize(
        ("lowest", "own_d_l", "expected"),
        [(9, 0, (10, 1)), (9, 2, (10, 2)), (10, 0, (11, 0)), (11, 0, (11, 0))],
    )
    def test_d_h_stops_at_its_limit(self, lowest, own_d_l, expected):
        monitor = after(BUILT)
        shadow = shadow_of(monitor)
        shadow.labels.update(s=99, b=lowest)
        shadow.d_l.update(a=own_d_l, b=1)
        assert play(monitor, "relabel a 0 0").witness["expected"] == expected

    def test_without_a_residual_arc(self):
        monitor = after(BUILT)
        for arc in shadow_of(monitor).arcs("a"):
            arc.residual = 0
        assert play(monitor, "relabel a 11 0")


class TestEndOfAttempt:
    def test_commit_needs_complete_discharge(self):
        verdict = run(f"{BUILT}; push a b 8; commit")
        assert (verdict.kind, verdict.witness) == ("not_discharged", {"vertex": "b", "excess": 8})
        assert one_phase("sa8 at7", 8, "a=1", "push a t 7; commit").kind == "not_discharged"

    def test_commit_needs_no_path_in_the_whole_network(self):
        verdict = run(f"{RETURNED}; commit")
        assert (verdict.kind, verdict.witness["path"]) == ("augmenting_path", tuple("sabcdt"))

    def test_a_discarded_attempt_leaves_no_flow(self):
        retry = "attempt sabct; pseudoarc cdt 8; global_relabel a=3,b=2,c=1"
        pushes = "push a b 8; push b c 8; push c t 8 0"
        assert run(f"{RETURNED}; discard; {retry}; {pushes}; commit; global_relabel a=7; end 8")

    def test_the_next_attempt_is_larger(self):
        assert_fails(
            run(f"{RETURNED}; discard; attempt sabt"),
            "bad_compact_network",
            "the compact network has 4 vertices, but one of 4 failed",
            size=4,
            failed_size=4,
        )

    @pytest.mark.parametrize("script", [BUILT, DISCHARGED, f"{BEGUN}; global_relabel a=7,b=11"])
    def test_only_a_failed_attempt_is_discarded(self, script):
        sentence = "the attempt is discarded, but it has not failed"
        assert_fails(run(f"{script}; discard"), "needless_discard", sentence)

    def test_stranded_excess_is_a_failure(self):
        labels = "global_relabel a=4,b=3,c=2,d=1"
        assert run(
            f"push s a 64; {labels}; phase 64; attempt sabcdt; {labels};"
            "push a b 64; push b c 64; push c d 64; push d t 63; commit;"
            "global_relabel a=7,b=8,c=9,d=10; phase 1; attempt scdt; global_relabel c=11,d=11;"
            "discard",
            "sa64 ab64 bc64 cd64 dt63",
        )
