"""Lists the translation units of some CMake targets: units.py COMPILE_COMMANDS [TARGET]..."""

import json
import re
import sys
from pathlib import Path


def main(database: str, *wanted: str) -> None:
    units: dict[str, list[str]] = {}
    for entry in json.loads(Path(database).read_text()):
        target = re.findall(r"CMakeFiles/([^/]+)\.dir/", entry["command"])[0]
        if not Path(entry["file"]).name.startswith("embedded_"):
            units.setdefault(target, []).append(entry["file"])
    for target in wanted:
        if target not in units:
            sys.exit(f"no target {target}; there are {' '.join(units)}")
    print(*dict.fromkeys(unit for target in wanted or units for unit in units[target]), sep="\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
