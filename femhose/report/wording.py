"""Numbers as a report's reader expects them."""

import math


def number(value: float, figures: int = 3) -> str:
    """To a few figures, as 0.0123, 45,600 or 7.89e+09."""
    if math.isinf(value):
        return "unlimited"
    rounded = float(f"{value:.{figures}g}")
    return f"{rounded:,.0f}" if 1e3 <= abs(rounded) < 1e9 else f"{rounded:.{figures}g}"


def life_text(life: float, unit: str = "cycles") -> str:
    return "unlimited" if math.isinf(life) else f"{number(life)} {unit}"


def shown(value: object) -> str:
    """One value as a table shows it."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    match value:
        case None:
            return "–"
        case bool():
            return "yes" if value else "no"
        case float():
            return number(value, 4)
        case list() | tuple():
            return ", ".join(map(shown, value))
    return str(value)
