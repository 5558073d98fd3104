"""Draws speed ratios as bars on a logarithmic scale, growing from the line where both engines are equal."""
import math

COLOURS = ["#2563eb", "#f59e0b", "#10b981"]
TICKS = [0.5, 1, 2, 5, 10, 20, 50, 100]
WIDTH, LEFT, RIGHT, TOP, BAR = 720, 90, 670, 56, 13


def position(ratio):
    low, high = math.log(TICKS[0]), math.log(TICKS[-1])
    return LEFT + (RIGHT - LEFT) * (min(max(math.log(ratio), low), high) - low) / (high - low)


def draw(ratios):
    """Takes {series: {workload: ratio}}, and gives the SVG."""
    names = list(next(iter(ratios.values())))
    pitch = BAR * len(ratios) + 12
    bottom = TOP + pitch * len(names)
    parts = [f'<rect width="{WIDTH}" height="{bottom + 30}" fill="white"/>',
             f'<text x="{LEFT}" y="24" font-size="15" font-weight="bold">Speed relative to LuaJIT</text>']
    for tick in TICKS:
        x, colour = position(tick), "#111" if tick == 1 else "#ddd"
        parts.append(f'<line x1="{x:.0f}" y1="{TOP - 8}" x2="{x:.0f}" y2="{bottom}" stroke="{colour}"/>')
        parts.append(f'<text x="{x:.0f}" y="{bottom + 16}" text-anchor="middle">{tick:g}×</text>')
    for row, name in enumerate(names):
        y = TOP + row * pitch + BAR * len(ratios) // 2 + 4
        parts.append(f'<text x="{LEFT - 8}" y="{y}" text-anchor="end">{name}</text>')
    for series, (label, values) in enumerate(ratios.items()):
        colour = COLOURS[series % len(COLOURS)]
        parts.append(f'<rect x="{440 + 90 * series}" y="14" width="11" height="11" fill="{colour}"/>')
        parts.append(f'<text x="{456 + 90 * series}" y="24">{label}</text>')
        for row, name in enumerate(names):
            y = TOP + row * pitch + series * BAR
            start, end = sorted([position(1), position(values[name])])
            parts.append(f'<rect x="{start:.0f}" y="{y}" width="{end - start:.0f}" height="{BAR - 1}" fill="{colour}"/>')
            parts.append(f'<text x="{end + 5:.0f}" y="{y + BAR - 3}" font-size="11">{values[name]:.3g}</text>')
    head = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {bottom + 30}" width="{WIDTH}"'
    return head + ' font-family="sans-serif" font-size="12">\n' + "\n".join(parts) + "\n</svg>\n"
