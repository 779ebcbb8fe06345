"""Mutants made by mutmut's operators.

mutmut's own runner leaves out decorated functions, which here are all those with a contract. So
its operators are applied to every function, and a mutant is installed by swapping code objects.
"""

import ast
import dataclasses
import gc
import sys
import textwrap
import types
from collections import Counter
from itertools import takewhile
from operator import eq
from pathlib import Path

import libcst as cst
from mutmut.mutation.mutators import mutation_operators


@dataclasses.dataclass(frozen=True)
class Mutant:
    name: str  # "file:function: before ⇒ after", which survives edits elsewhere in the file
    path: Path
    function: str  # its qualified name
    span: range  # the lines of the function, from `def` on
    lines: range  # those of the innermost statement that changed
    source: str  # of the mutated function, without its decorators

    def install(self, function):
        """Make the loaded `function` behave as this mutant, wherever it has been imported."""
        # Within a class, so that `super()` compiles as it did.
        shell = "from __future__ import annotations\nclass Shell:\n" + _indented(self.source, 4)
        namespace = dict(function.__globals__)
        exec(compile(shell, str(self.path), "exec"), namespace)
        mutated = vars(namespace["Shell"])[self.function.rpartition(".")[2]]
        function.__code__ = mutated.__code__
        function.__defaults__ = mutated.__defaults__
        function.__kwdefaults__ = mutated.__kwdefaults__

    def file_text(self):
        """The whole mutated file."""
        lines = self.path.read_text(encoding="utf-8").splitlines(keepends=True)
        first = lines[self.span.start - 1]
        source = _indented(self.source, len(first) - len(first.lstrip()))
        return "".join([*lines[: self.span.start - 1], source, *lines[self.span.stop - 1 :]])


def mutants_of(path, root):
    """Every mutant of the functions and methods in a file, named relative to `root`."""
    text = path.read_text(encoding="utf-8")
    module = cst.parse_module(text)
    plain = dict(_functions(ast.parse(text).body, ast.FunctionDef, ast.ClassDef))
    for function, node in _functions(module.body, cst.FunctionDef, cst.ClassDef):
        node = node.with_changes(decorators=(), leading_lines=(), lines_after_decorators=())
        original, names = module.code_for_node(node), Counter()
        for source in dict.fromkeys(map(module.code_for_node, _variants(node))):
            if source != original and _compiles(source):
                offset, change = _difference(original, source)
                name = f"{path.relative_to(root).as_posix()}:{function}: {change}"
                names[name] += 1
                name += f" (again, {names[name]})" if names[name] > 1 else ""
                whole = plain[function]
                lines = _statement_at(whole, whole.lineno + offset)
                yield Mutant(name, path, function, _lines(whole), lines, source)


def loaded_functions():
    """Every function in this process, by its file and qualified name."""
    return {
        (Path(found.__code__.co_filename), found.__code__.co_qualname): found
        for found in gc.get_objects()
        if type(found) is types.FunctionType
    }


def called_by(action):
    """The file and qualified name of every function that `action` calls."""
    codes = set()
    sys.setprofile(lambda frame, event, argument: codes.add(frame.f_code))
    try:
        action()
    finally:
        sys.setprofile(None)
    return {(Path(code.co_filename), code.co_qualname) for code in codes}


def _functions(body, function_type, class_type, prefix=""):
    for node in body:
        if isinstance(node, function_type | class_type):
            name = prefix + getattr(node.name, "value", node.name)
            if isinstance(node, function_type):
                yield name, node
            else:
                members = getattr(node.body, "body", node.body)
                yield from _functions(members, function_type, class_type, name + ".")


def _variants(node):
    """Copies of `node` with one change somewhere in it."""
    # What mutmut leaves alone too.
    if isinstance(node, cst.Annotation | cst.Decorator) or (
        isinstance(node, cst.Call) and getattr(node.func, "value", "") in ("len", "isinstance")
    ):
        return
    for kind, _, operator in mutation_operators:
        if isinstance(node, kind):
            yield from operator(node)
    for field in dataclasses.fields(node):
        value = getattr(node, field.name)
        if isinstance(value, cst.CSTNode):
            for variant in _variants(value):
                yield node.with_changes(**{field.name: variant})
        elif isinstance(value, list | tuple):
            for index, child in enumerate(value):
                for variant in _variants(child):
                    children = [*value[:index], variant, *value[index + 1 :]]
                    yield node.with_changes(**{field.name: children})


def _compiles(source):
    try:
        compile(source, "<mutant>", "exec")
    except SyntaxError:
        return False
    return True


def _difference(original, mutated):
    """The index of the first line that differs, and the change as one line."""
    old, new = ([line.strip() for line in text.splitlines()] for text in (original, mutated))
    first = _shared(old, new)
    last = _shared(old[first:][::-1], new[first:][::-1])
    before, after = (" ".join(lines[first : len(lines) - last]) for lines in (old, new))
    return first, f"{before} ⇒ {after}".strip()


def _shared(one, other):
    """The length of the common prefix."""
    return sum(takewhile(bool, map(eq, one, other)))


def _statement_at(function, line):
    statements = (node for node in ast.walk(function) if isinstance(node, ast.stmt))
    return min((lines for lines in map(_lines, statements) if line in lines), key=len)


def _lines(node):
    return range(node.lineno, node.end_lineno + 1)


def _indented(source, spaces):
    return textwrap.indent(source, " " * spaces)
