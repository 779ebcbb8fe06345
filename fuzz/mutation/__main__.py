"""From the top of the checkout: python -m fuzz.mutation [--files REGEX] [--journal FILE]

It changes no file of the checkout. It exits with 1 if under 95% of the mutants are killed.
"""

import argparse
import gc
import json
import re
import sys
from collections import defaultdict
from functools import cached_property, partial
from importlib import import_module
from pathlib import Path
from zlib import crc32

import compactflow
from fuzz.mutation import report
from fuzz.mutation.mutants import called_by, loaded_functions, mutants_of
from fuzz.mutation.suite import fails_when_imported_afresh, with_tests
from fuzz.mutation.trials import Trials

PACKAGE = Path(compactflow.__file__).parent
PATHS = sorted(path for part in ("algorithm", "checks") for path in (PACKAGE / part).rglob("*.py"))
TESTS = ["tests/algorithm", "tests/checks", "tests/testing/machines", "tests/test_metamorphic.py"]
TESTS_OF_IMPORT = ["tests/algorithm/test_clauses_fire.py", "tests/algorithm/test_contracts.py"]
GOAL = 0.95


def options():
    parser = argparse.ArgumentParser(prog="python -m fuzz.mutation")
    parser.add_argument("--files", default="", metavar="REGEX", help="mutate only these")
    parser.add_argument("--one-in", type=int, default=1, metavar="N", help="a sample, by name")
    parser.add_argument("--tests", nargs="+", default=TESTS, metavar="PATH")
    parser.add_argument("--budget", type=float, default=2, help="CPU seconds of tests a mutant")
    parser.add_argument("--journal", type=Path, help="keep results here; past killers go first")
    parser.add_argument("--resume", action="store_true", help="trust the journal's kills")
    return parser.parse_args()


def import_everything():
    for path in PATHS:
        parts = path.relative_to(PACKAGE.parent).with_suffix("").parts
        import_module(".".join(parts).removesuffix(".__init__"))


class Experiment:
    def __init__(self, chosen):
        self.chosen = chosen
        self.run_on_import = called_by(import_everything)
        self.past, self.results = {}, {}
        if chosen.journal and chosen.journal.exists():
            lines = chosen.journal.read_text(encoding="utf-8").splitlines()
            self.past = {result["mutant"]: result for result in map(json.loads, lines)}
        self.killers = defaultdict(list)  # by function, the latest first

    @cached_property
    def plain_runs(self):
        from fuzz.mutation.plain_runs import plain_runs  # late, as it imports the solver

        return Trials(plain_runs(), PATHS)

    def run(self, tests):
        self.functions = loaded_functions()
        gc.freeze()  # or each child's collector would copy every page
        self.tests = Trials(tests, PATHS)
        print(f"{len(self.tests.seconds):,} of {len(tests):,} tests pass, and fast enough to use")
        for path in PATHS:
            if re.search(self.chosen.files, path.relative_to(PACKAGE).as_posix()):
                print(path.relative_to(PACKAGE), file=sys.stderr)
                for mutant in mutants_of(path, PACKAGE):
                    if crc32(mutant.name.encode()) % self.chosen.one_in == 0:
                        self.results[mutant.name] = self.result_of(mutant)

    def result_of(self, mutant):
        past = self.past.get(mutant.name, {})
        if self.chosen.resume and past.get("killed_by"):
            return past
        place = mutant.path, mutant.function
        install = partial(mutant.install, self.functions[place])
        names = self.tests.reaching(mutant, [past.get("killed_by"), *self.killers[place][:8]])
        killer, how = self.tests.first_failure(install, names, self.chosen.budget) or (None, None)
        if killer:
            self.killers[place] = list(dict.fromkeys([killer, *self.killers[place]]))
        elif place in self.run_on_import and fails_when_imported_afresh(
            mutant, PACKAGE.parent, TESTS_OF_IMPORT
        ):
            killer, how = "a fresh import", "failed"
        result = {"mutant": mutant.name, "killed_by": killer, "how": how}
        result["stopped_by"] = self.what_stops(mutant, install)
        if self.chosen.journal:
            with self.chosen.journal.open("a", encoding="utf-8") as journal:
                print(json.dumps(result), file=journal)
        return result

    def what_stops(self, mutant, install):
        if report.part_of(mutant.name) != report.PROCEDURES:
            return None
        names = sorted(self.plain_runs.reaching(mutant))  # not the cheapest, which do the least
        _, how = self.plain_runs.first_failure(install, names, budget=0.5) or (None, None)
        return how


def main():
    chosen = options()
    experiment = Experiment(chosen)
    with_tests(chosen.tests, experiment.run)
    if not experiment.results:
        sys.exit(f"no file of algorithm/ or checks/ with a function matches {chosen.files!r}")
    lines, share = report.summarise(experiment.results)
    print(*lines, sep="\n")
    return 0 if share >= GOAL else 1


if __name__ == "__main__":
    sys.exit(main())
