"""Time against n on logarithmic axes, as SVG."""

import math
from html import escape

from tables import Figure, Table

WIDTH, HEIGHT = 720, 420
LEFT, RIGHT, TOP, BOTTOM = 70, 530, 20, 370
COLOURS = ("#0072b2", "#009e73", "#e69f00", "#d55e00")

Points = list[tuple[float, float]]


def series(table: Table) -> dict[str, Points]:
    """Each column against the rows whose label is a number, both as powers of ten."""
    sizes = {label: int(digits) for label in table.rows
             if (digits := label.replace(",", "")).isdigit()}
    return {column: [(math.log10(n), math.log10(table.rows[label][column].value))
                     for label, n in sizes.items()]
            for column in table.columns()}


def text(x: float, y: float, anchor: str, words: str) -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{escape(words)}</text>'


def line(points: Points, style: str) -> str:
    places = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    return f'<polyline points="{places}" fill="none" {style}/>'


def growth_plot(default: Table, mda: Table) -> str:
    curves = []
    for table, suffix, dashes in ((default, "", "none"), (mda, ", mda", "5 4")):
        for colour, (name, points) in zip(COLOURS, series(table).items()):
            style = f'stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes}"'
            curves.append((name + suffix, style, points))
    sizes = [size for _, _, points in curves for size, _ in points]
    times = [time for _, _, points in curves for _, time in points]
    first, last = math.floor(min(sizes)), math.ceil(max(sizes))
    fastest, slowest = math.floor(min(times)), math.ceil(max(times))

    def across(size: float) -> float:
        return LEFT + (RIGHT - LEFT) * (size - first) / (last - first)

    def down(time: float) -> float:
        return BOTTOM - (BOTTOM - TOP) * (time - fastest) / (slowest - fastest)

    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" '
             'font-family="sans-serif" font-size="13">',
             "<title>Time to solve against the number of variables</title>",
             f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>',
             text((LEFT + RIGHT) / 2, HEIGHT - 10, "middle", "Variables and constraints, n = m")]
    for size in range(first, last + 1):
        parts.append(line([(across(size), TOP), (across(size), BOTTOM)], 'stroke="#ddd"'))
        parts.append(text(across(size), BOTTOM + 18, "middle", f"{10 ** size:,}"))
    for time in range(fastest, slowest + 1):
        parts.append(line([(LEFT, down(time)), (RIGHT, down(time))], 'stroke="#ddd"'))
        label = str(Figure(float(f"1e{time}"), "s")).replace(".00 ", " ").replace(".0 ", " ")
        parts.append(text(LEFT - 8, down(time) + 4, "end", label))
    for place, (name, style, points) in enumerate(curves):
        parts.append(line([(across(size), down(time)) for size, time in points], style))
        height = TOP + 10 + 22 * place
        parts.append(line([(RIGHT + 25, height), (RIGHT + 55, height)], style))
        parts.append(text(RIGHT + 62, height + 4, "start", name))
    return "\n".join([*parts, "</svg>\n"])
