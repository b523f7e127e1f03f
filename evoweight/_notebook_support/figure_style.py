"""The one figure style: Okabe and Ito's colour-blind-safe palette, doubled by line and marker."""

from typing import Any

from cycler import cycler

BLUE, ORANGE, SKY = "#0072B2", "#D55E00", "#56B4E9"
COLOURS = (BLUE, ORANGE, "#009E73", "#CC79A7", SKY, "#E69F00")
GREY, PALE = "#555555", "#BBBBBB"
LINES = ("-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)), (0, (7, 2)))
MARKERS = ("o", "s", "^", "D", "v", "P")
HATCHES = ("", "///", "...", "xxx", "\\\\\\", "++")

STYLE: dict[Any, Any] = {
    "axes.prop_cycle": cycler(color=COLOURS, linestyle=LINES),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlesize": 11.5,
    "font.size": 11.5,
    "legend.fontsize": 10.5,
    "legend.frameon": False,
    "lines.linewidth": 1.8,
    "lines.markersize": 5,
}
