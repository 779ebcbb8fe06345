"""Is a trace of `compactflow solve --trace` a legal run of Spec.v?

python -m specs.coq.replay NETWORK TRACE
"""

import argparse
import sys

import compactflow as cf
from specs.coq.replay.building import BuildError
from specs.coq.replay.checker import Checker


def main(arguments=None):
    parser = argparse.ArgumentParser(
        "python -m specs.coq.replay", description=__doc__.split("\n")[0]
    )
    parser.add_argument("network")
    parser.add_argument("trace")
    parser.add_argument("--source", help="where the network's file names none")
    parser.add_argument("--sink")
    given = parser.parse_args(arguments)
    try:
        network = cf.read(given.network, source=given.source, sink=given.sink)
        with Checker() as checker:
            refusal = checker.refusal(network, given.trace)
    except (cf.InputError, BuildError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    if refusal:
        print(f"refused: {given.trace}, line {refusal.line}: {refusal.why}")
        return 1
    print("accepted: a legal run, which leaves no excess and has the value that it reports")
    return 0


if __name__ == "__main__":
    sys.exit(main())
