"""Reading a column of capacities that a spreadsheet may have written in a local style."""

import re
from collections.abc import Sequence

from compactflow.errors import InputError
from compactflow.exact import Capacity
from compactflow.formats.limits import MAX_DIGITS
from compactflow.formats.messages import error_at, quoted
from compactflow.formats.numbers import CapacityParser

_NEUTRAL_SEPARATORS = " \u00a0\u2009\u202f'\u2019"
_MARK_NAMES = {".": "a decimal point", ",": "a decimal comma"}


def _style(mark: str, separators: str) -> re.Pattern[str]:
    """Numbers with this decimal mark. Thousands come in threes, or in India's twos and a three."""
    middle = r"(?:(?:[0-9]{3}(?P=by))+|(?:[0-9]{2}(?P=by))*)"
    grouped = rf"[1-9][0-9]{{0,2}}(?P<by>[{separators}]){middle}[0-9]{{3}}"
    digits = rf"(?=[{mark}]?[0-9])(?:{grouped}|[0-9]*+)(?:[{mark}][0-9]*+)?"
    return re.compile(rf"[+-]?{digits}(?:[eE][+-]?[0-9]++)?")


_STYLES = {
    ".": _style(".", "," + _NEUTRAL_SEPARATORS),
    ",": _style(",", "." + _NEUTRAL_SEPARATORS),
}


def column_capacities(
    texts: Sequence[str], lines: Sequence[int], delimiter: str, name: str, notes: list[str]
) -> list[Capacity]:
    """The value of each cell. The column as a whole decides what `1,234` and `1.234` mean."""
    mark = _decimal_mark(texts, lines, name)
    parse_capacity = CapacityParser()
    capacities, doubtful = [], ""
    for text, line in zip(texts, lines, strict=True):
        readings = {} if text.isdigit() else _readings(text)
        try:
            if len(set(readings.values())) > 1:
                if mark is None:
                    _check_doubtful(text, readings, delimiter)
                if "." in text:
                    doubtful = doubtful or text
            capacities.append(parse_capacity(readings.get(mark or ".", text)))
        except InputError as error:
            raise error_at(name, line, error) from None
    if doubtful and mark is None and delimiter != ",":
        notes.append(f"the point in {quoted(doubtful)} is taken to mark decimals, not thousands")
    if doubtful and mark == "," and delimiter != ";":
        notes.append(f"the point in {quoted(doubtful)} is taken to mark thousands, not decimals")
    return capacities


def _readings(text: str) -> dict[str, str]:
    """`text` in plain notation, under each decimal mark that makes it a number."""
    return {
        mark: (text.replace(match["by"], "") if match["by"] else text).replace(",", ".")
        for mark, style in _STYLES.items()
        if len(text) < 2 * MAX_DIGITS and (match := style.fullmatch(text))
    }


def _decimal_mark(texts: Sequence[str], lines: Sequence[int], name: str) -> str | None:
    """The mark shown by cells that only one mark can explain, such as `2,5` or `1,234.5`."""
    shown: dict[str, int] = {}
    for index, text in enumerate(texts):
        if ("." in text or "," in text) and len(readings := _readings(text)) == 1:
            shown.setdefault(next(iter(readings)), index)
    if len(shown) > 1:
        (first_mark, first), (second_mark, second) = shown.items()
        raise error_at(
            name,
            lines[second],
            f"the capacity {quoted(texts[second])} needs {_MARK_NAMES[second_mark]}, but "
            f"{quoted(texts[first])} on line {lines[first]} needs {_MARK_NAMES[first_mark]}",
        )
    return next(iter(shown), None)


def _check_doubtful(text: str, readings: dict[str, str], delimiter: str) -> None:
    """A point marks decimals, except with semicolons: their countries write 1.000 for 1000."""
    if "," not in text and delimiter != ";":
        return
    whole, decimal = sorted(readings.values(), key=len)
    raise InputError(
        f"the capacity {quoted(text)} could be {whole} or {decimal}, and no other capacity shows "
        f"which; write {whole} or {decimal}0"
    )
