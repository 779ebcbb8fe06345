"""Picking out of a solver's standard error the lines that say what went wrong."""

import os
import re
from collections.abc import Iterable, Sequence

_MOST_FRAMES = 4
_LAST_LINES = 8
_LONGEST_LINE = 500
_SEARCHED = 1 << 20  # characters from the end, since debugging output may come before a trace


def _lines(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.MULTILINE)


# For traces with the innermost frame first: what names the error, and what a frame looks like.
_TRACES = [
    (_lines(headline), _lines(frame))
    for headline, frame in [
        (  # sanitizers
            r"^(?:==\d+== ?)?(?:ERROR|WARNING): (\w+Sanitizer: .*?)"
            r"(?: on (?:unknown )?address.*)?$",
            r"^ +#\d+ (?:0x\w+ +)?(?:in )?(.*)",
        ),
        (  # Rust
            r"^(thread '.*' (?:\(\d+\) )?(?:panicked at .*:\n.*|panicked at .*|has overflowed.*))",
            r"^ +\d+: (.*\n +at .*)",
        ),
        (r"^((?:panic|fatal error): .*)", r"^(\S.*\)\n\t\S+:\d+)"),  # Go
        (  # Java, Node and .NET
            r"^((?:Exception in thread \".*\" |Caused by: |Unhandled exception\. |Uncaught )?"
            r"[\w.$]*(?:Error|Exception)\b.*)(?=(?:\n.*){0,20}?\n[ \t]+at )",
            r"^[ \t]+(at .*)",
        ),
        (r"^(FATAL ERROR: .*)", r"(?!)"),  # Node out of memory, where the frames are all its own
        (r"^(\S+:\d+:\d+: runtime error: .*)", r"^ +#\d+ (?:0x\w+ +)?(?:in )?(.*)"),  # UBSan
    ]
]
_PYTHON_FRAME = _lines(r'^  (File ".*", line \d+,? in .*)')
_PYTHON_TRACEBACK = _lines(r"^Traceback \(most recent call last\):\n((?: .*\n)+)(.*)")
_PYTHON_STACK = _lines(r"^(Current t|T|Stack)[^\n]*\(most recent call first\):\n((?:  .*\n)+)")
_NAME = re.compile(r"\w+Sanitizer: [\w-]+|\b\w+(?:Error|Exception)\b|[\w.-]+:\d+:\d+")
_OURS = os.path.dirname(os.path.dirname(__file__))  # what called the solver
# Frames of a language's own library say less than the solver's.
_LIBRARY = re.compile(
    r"node:|java\.base/|/rustc/|^runtime\.|^panic\(|libsanitizer|libc_start|^_start|/sysdeps/"
    r'|/usr/include/|/threading\.py"|"<frozen '
)
_NOT_FOUND = re.compile(
    r"No such file|No module named|Cannot find module|Could not find or load main class"
    r"|Unable to access jarfile|Could not open input file"
)
_SHELL_REFUSAL = re.compile(r"not found|No such file|Permission denied|cannot (execute|open)")
_SHELL_CANNOT_RUN = (126, 127)


def cause(errors: str) -> list[str]:
    """`trace`, or failing that the last lines."""
    last_lines = errors[-_SEARCHED:].strip().splitlines()[-_LAST_LINES:]
    return trace(errors) or [line[:_LONGEST_LINE] for line in last_lines]


def error_name(errors: str) -> str:
    """What tells this error from others, and is the same on every network that causes it."""
    found = _NAME.search("".join(trace(errors)[:1]))
    return found[0] if found else ""


def trace(errors: str) -> list[str]:
    """The line that names the error and the innermost frames, if they are in a known form."""
    text = errors[-_SEARCHED:]
    if stack := python_stack(text):
        return stack
    if found := _PYTHON_TRACEBACK.findall(text):
        frames, error = found[-1]
        return _shown([error], reversed(_PYTHON_FRAME.findall(frames)))
    for headline, frame in _TRACES:
        # The last, since a solver may have logged errors that it survived.
        for match in list(headline.finditer(text))[-1:]:
            first_stack = frame.search(text, match.end())
            rest = text[first_stack.start() :].partition("\n\n")[0] if first_stack else ""
            return _shown([match[1]], frame.findall(rest))
    return []


def python_stack(errors: str) -> list[str]:
    """The innermost frames that `faulthandler` wrote, of a thread that does more than wait."""
    found = sorted(_PYTHON_STACK.findall(errors[-_SEARCHED:]), key=lambda stack: stack[0] == "T")
    stacks = [_PYTHON_FRAME.findall(frames) for _, frames in found]
    for stack in sorted(filter(None, stacks), key=lambda stack: "threading.py" in stack[0]):
        ours = (place for place, frame in enumerate(stack) if _OURS in frame)
        return _shown([], stack[: next(ours, None)])
    return []


def never_started(words: Sequence[str], folder: str, status: int, errors: str) -> str | None:
    """The line in which a shell or an interpreter says that it cannot find what it is to run."""
    absent = [word for word in words[1:] if not os.path.exists(os.path.join(folder, word))]
    # A path may have been made absolute, but a word inside a longer one is another word.
    named = [
        re.compile(rf"(?<![\w.-]){re.escape(word.removeprefix('./'))}(?![\w.-])") for word in absent
    ]
    for line in errors[-_SEARCHED:].splitlines():
        refused = status in _SHELL_CANNOT_RUN and _SHELL_REFUSAL.search(line)
        if refused or (_NOT_FOUND.search(line) and any(word.search(line) for word in named)):
            return line[:_LONGEST_LINE]
    return None


def _shown(headline: list[str], frames: Iterable[str]) -> list[str]:
    distinct = list(dict.fromkeys(" ".join(frame.split()) for frame in frames))
    own = [frame for frame in distinct if not _LIBRARY.search(frame)] or distinct
    lines = [
        *(" ".join(line.split()) for line in headline),
        *(f"  {f}" for f in own[:_MOST_FRAMES]),
    ]
    return [line[:_LONGEST_LINE] for line in lines]
