from .._notebook_support.figure_style import (
    BLUE,
    COLOURS,
    GREY,
    LINES,
    MARKERS,
    ORANGE,
    PALE,
    SKY,
    STYLE,
)

__all__ = ["BLUE", "COLOURS", "GREY", "LINES", "MARKERS", "ORANGE", "PALE", "SKY", "STYLE"]
