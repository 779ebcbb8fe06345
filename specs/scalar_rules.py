"""CrossHair confirms the shipped scalar rules, by running them on symbolic integers.

python -m specs.scalar_rules
"""

import sys
from unittest import mock

from crosshair.core_and_libs import analyze_function, run_checkables
from crosshair.options import AnalysisKind, AnalysisOptionSet
from icontract import ensure, require

from compactflow.algorithm import rules
from compactflow.algorithm.rules import ArcClass


@ensure(lambda result: result)
def push_amount_is_the_minimum(excess: int, residual: int, held: int, delta: int) -> bool:
    amount = rules.push_amount(excess, residual, held, delta)
    limits = (excess, residual, delta - held)
    return amount in limits and all(amount <= limit for limit in limits)


@require(lambda excess, residual, delta: 0 < excess <= delta and residual > 0)
@require(lambda held, delta: 0 <= 2 * held <= delta)
@ensure(lambda result: result)
def push_is_saturating_high_or_low(excess: int, residual: int, held: int, delta: int) -> bool:
    amount = rules.push_amount(excess, residual, held, delta)
    if rules.is_low_capacity(amount, residual, excess, delta):
        return amount == excess < residual and 2 * excess <= delta
    return amount == residual or (2 * amount >= delta and 2 * excess > delta)


@ensure(lambda result: result)
def admissible_is_downhill_and_reversible(r: int, u_h: int, u_l: int, v_h: int, v_l: int) -> bool:
    refused = r <= 0 or u_h - v_h <= v_l - u_l or v_h - u_h >= 2
    return rules.is_admissible(r, u_h, u_l, v_h, v_l) != refused


@require(lambda r, back, delta: r >= 0 and back >= 0 and delta >= 1)
@ensure(lambda result: result)
def arc_class_follows_section_3(r: int, back: int, delta: int) -> bool:
    gamma, found = r + back, rules.arc_class(r, back, delta)
    favorable = 4 * gamma > delta and 2 * gamma <= delta
    large = 4 * gamma >= delta and gamma <= 2 * delta and r <= delta
    return (
        (found is ArcClass.ABUNDANT) == (r > delta)
        and (found is ArcClass.FAVORABLE) == favorable
        and (found is ArcClass.LARGE) == (large and not favorable)
    )


@require(lambda r, back, delta: r >= 0 and back >= 0 and delta >= 1)
@ensure(lambda result: result)
def gamma_range_agrees_with_arc_class(r: int, back: int, delta: int) -> bool:
    least, greatest = rules.compact_gamma_range(delta)
    classes = rules.arc_class(r, back, delta), rules.arc_class(back, r, delta)
    medium = ArcClass.FAVORABLE in classes or ArcClass.LARGE in classes
    return medium == (least <= r + back <= greatest)


# Each bit length is a path of its own, so this one needs a bound.
@require(lambda excess: 0 <= excess <= 2**64)
@ensure(lambda result: result)
def next_delta_is_the_least_power_of_two(excess: int) -> bool:
    delta = rules.next_delta(excess)
    if excess == 0:
        return delta == 0
    return excess <= delta < 2 * excess and any(delta == 2**power for power in range(65))


# For each property, the rule that it is about and a wrong version that it has to reject.
PROPERTIES = {
    push_amount_is_the_minimum: ("push_amount", lambda e, r, held, delta: min(e, r)),
    push_is_saturating_high_or_low: (
        "is_low_capacity",
        lambda amount, r, e, delta: amount < r and 2 * amount <= delta,  # before R9
    ),
    admissible_is_downhill_and_reversible: (
        "is_admissible",
        lambda r, u_h, u_l, v_h, v_l: r > 0 and u_h + u_l > v_h + v_l,  # before R3
    ),
    arc_class_follows_section_3: ("arc_class", lambda r, back, delta: ArcClass.SMALL),
    gamma_range_agrees_with_arc_class: ("compact_gamma_range", lambda d: (d // 4, 2 * d)),
    next_delta_is_the_least_power_of_two: ("next_delta", lambda e: e and 1 << e.bit_length()),
}


def outcome(claim):
    """Gives "confirmed" when every path was explored, and "post_fail" on a counterexample."""
    options = AnalysisOptionSet(
        analysis_kind=[AnalysisKind.icontract],
        per_condition_timeout=3600,  # far off, so that a loaded machine gives the same answer
        per_path_timeout=3600,
        max_uninteresting_iterations=sys.maxsize,
    )
    (message,) = run_checkables(analyze_function(claim, options))
    return message.state.value


def main():
    failures = 0
    for claim, (rule, wrong) in PROPERTIES.items():
        shipped = outcome(claim)
        with mock.patch.object(rules, rule, wrong):
            planted = outcome(claim)
        print(f"{claim.__name__}: {shipped}; with a wrong {rule}: {planted}", flush=True)
        failures += (shipped, planted) != ("confirmed", "post_fail")
    return failures


if __name__ == "__main__":
    sys.exit(main())
