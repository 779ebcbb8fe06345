"""The manual is true: its examples run, its links lead somewhere, and its lists match the code."""

import ast
import dataclasses
import doctest
import inspect
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

import compactflow
from compactflow import checks, testing
from compactflow.algorithm import solver
from compactflow.algorithm.contracts import CONTRACTS
from compactflow.statistics import Statistics

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("specs/**/*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def text_of(page):
    return (ROOT / page).read_text(encoding="utf-8")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text_of(page), re.DOTALL | re.MULTILINE)


def over(pages):
    return pytest.mark.parametrize("page", pages, ids=lambda page: str(page.relative_to(ROOT)))


@pytest.fixture
def beside_examples(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@over([page for page in PAGES if blocks(page, "pycon")])
def test_python_examples(page, beside_examples):
    source = "\n".join(blocks(page, "pycon"))
    examples = doctest.DocTestParser().get_doctest(source, {}, page.name, None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=FLAGS).run(examples)
    assert failed == 0 < attempted


@over([page for page in PAGES if blocks(page, "console")])
def test_command_examples(page, beside_examples, cli):
    for example in re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.MULTILINE)[1:]:
        command, expected = example.split("\n", 1)
        program, *arguments = shlex.split(command)
        if not shutil.which("cc") and (program == "cc" or "./a.out" in arguments):
            continue
        if program == "cc":
            subprocess.run([program, *arguments], check=True)
            continue
        assert program == "compactflow"
        _, out, err = cli(*arguments)
        assert doctest.OutputChecker().check_output(expected, err + out, FLAGS), err + out


@over(PAGES)
def test_links_lead_to_files_and_headings(page):
    prose = re.sub(r"^```.*?^```|`[^`\n]*`", "", text_of(page), flags=re.DOTALL | re.MULTILINE)
    for path, heading in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        if heading:
            titles = re.findall(r"^#+ (.*)", text_of(target).lower(), re.MULTILINE)
            assert heading in [re.sub(r"[^\w -]", "", t).replace(" ", "-") for t in titles]


def test_the_readme_lists_every_page():
    listed = set(re.findall(r"\]\((docs/[\w-]+\.md)", text_of("README.md")))
    assert listed == {f"docs/{page.name}" for page in ROOT.glob("docs/*.md")}


def plain_signature(function):
    signature = inspect.signature(function)
    parameters = [p.replace(annotation=p.empty) for p in signature.parameters.values()]
    return str(inspect.Signature(parameters))


@pytest.mark.parametrize("package", [compactflow, checks, testing], ids=lambda p: p.__name__)
def test_the_reference_has_every_public_name_with_its_signature(package):
    reference = text_of("docs/reference.md")
    signatures = reference + text_of("docs/checkers.md")
    for name in package.__all__:
        member = getattr(package, name)
        assert re.search(rf"`{name}[`(]", reference), name
        if inspect.isfunction(member) or name in ("Network", "Monitor"):
            call = name + plain_signature(member)
            assert call in signatures or call.replace("*, ", "") in signatures


def test_the_reference_has_every_count():
    words = re.findall(r"`(\w+)`", text_of("docs/reference.md"))
    assert {field.name for field in dataclasses.fields(Statistics)} <= set(words)


def test_the_source_map_names_real_definitions():
    rows = re.findall(
        r"\| `(\w+\.py)` \| (.*) \|", text_of("docs/source-map.md").split("## From")[1]
    )
    assert rows
    for file, names in rows:
        tree = ast.parse(text_of(Path(solver.__file__).parent / file))
        kinds = ast.FunctionDef | ast.ClassDef
        defined = {node.name for node in ast.walk(tree) if isinstance(node, kinds)}
        assert set(re.findall(r"`(\w+)`", names)) <= defined


def test_the_source_map_has_each_folder_and_only_real_paths():
    package = Path(compactflow.__file__).parent
    text = text_of("docs/source-map.md").split("## From")[0]
    named = set(re.findall(r"`((?:\w+/)+(?:\w+\.py)?|\w+\.py)`", text))
    assert [path for path in named if not (package / path).exists()] == []
    folders = {f"{path.parent.name}/" for path in package.glob("*/__init__.py")}
    assert folders <= named


def test_the_table_of_clauses_matches_the_contracts():
    def cell(clauses):
        words = [(clause.name.split(".")[1], clause.level == "full") for clause in clauses]
        return ", ".join(f"*{word}*" if full else word for word, full in words)

    lines = text_of("docs/contracts.md").splitlines()
    for contract in CONTRACTS.values():
        prefix = contract.clauses()[0].name.split(".")[0]
        requires, ensures = cell(contract.preconditions), cell(contract.postconditions)
        assert f"| `{prefix}` | {requires} | {ensures} |" in lines
