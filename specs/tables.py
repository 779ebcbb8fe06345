"""Markdown tables."""


def table(header, rows):
    lines = []
    for row in (header, ["---"] * len(header), *rows):
        cells = (f"{cell:.3g}" if isinstance(cell, float) else str(cell) for cell in row)
        lines.append("| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |")
    return "\n".join(lines)


def print_table(header, rows):
    print(table(header, rows), end="\n\n", flush=True)
