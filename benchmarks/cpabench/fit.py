"""The statistics that summarise measurements."""
import math
import statistics
from collections.abc import Iterable

# Constant costs hide the growth at small sizes.
LARGEST_POINTS = 4


def fit_exponent(points: Iterable[tuple[float, float]]) -> float | None:
    """The k of cost = c * size^k, by least squares on logarithms, over the largest sizes.

    Fewer than three sizes give no figure.
    """
    kept = sorted(points)[-LARGEST_POINTS:]
    if len({size for size, _ in kept}) < 3:
        return None
    return statistics.linear_regression([math.log(size) for size, _ in kept],
                                        [math.log(cost) for _, cost in kept]).slope


def ratio(value: float | None, reference: float | None) -> float | None:
    return value / reference if value is not None and reference else None


def geometric_mean(ratios: Iterable[float | None]) -> float | None:
    """Gives no figure if one is missing, since a failed run must not improve the mean."""
    values = list(ratios)
    present = [value for value in values if value]
    return statistics.geometric_mean(present) if values and present == values else None
