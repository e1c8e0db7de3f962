"""update.py PAGE SUITE.json...: rewrites the page's tables, and its plot, from benchmark results.

A table stands between `<!-- table NAME: Heading -->` and `<!-- end -->`. One that was not measured,
or in which a row failed, is left as it is.
"""

import re
import sys
from pathlib import Path

from plot import growth_plot
from tables import Table, read_tables

MARKED = re.compile(r"(<!-- table ([\w-]+): (.*?) -->\n).*?(<!-- end -->)", re.DOTALL)


def update(page: Path, results: list[Path]) -> list[str]:
    """Returns what went wrong."""
    tables: dict[str, Table] = {}
    for path in results:
        tables |= read_tables(path, path.stem)
    text = page.read_text(encoding="utf-8")
    placed = {match[2] for match in MARKED.finditer(text)}
    faults = [f"{name}: {page.name} has no place for it" for name in tables if name not in placed]
    faults += [f"{name}: {error}" for name, table in tables.items() for error in table.errors]
    sound = {name: table for name, table in tables.items() if not table.errors}

    def fill(match: re.Match[str]) -> str:
        opening, name, heading, closing = match.groups()
        if name not in sound:
            return match[0]
        table = sound[name]
        return f"{opening}\n{table.markdown(heading)}\n<sub>{table.taken}</sub>\n\n{closing}"

    page.write_text(MARKED.sub(fill, text), encoding="utf-8")
    if {"growth", "growth-mda"} <= sound.keys():
        image = page.parent / "images" / "growth.svg"
        image.parent.mkdir(exist_ok=True)
        image.write_text(growth_plot(sound["growth"], sound["growth-mda"]), encoding="utf-8")
    print(f"Rewrote {len(placed & sound.keys())} of the {len(placed)} tables in {page}.")
    return faults


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    sys.exit("\n".join(update(Path(sys.argv[1]), [Path(name) for name in sys.argv[2:]])) or 0)
