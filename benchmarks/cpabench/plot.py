"""Draws a result's charts into one image."""
import math
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .results import Bars, Curves


def draw_bars(axes: Axes, chart: Bars) -> None:
    series = {name: values for name, values in chart.series.items() if any(values)}
    for index, (name, values) in enumerate(series.items()):
        width = 0.8 / len(series)
        axes.bar([group - 0.4 + (index + 0.5) * width for group in range(len(values))],
                 [value or math.nan for value in values], width, label=name, log=True)
    axes.set_xticks(range(len(chart.groups)), chart.groups)


def draw_curves(axes: Axes, chart: Curves) -> None:
    for index, (name, points) in enumerate(chart.series.items()):
        if points:
            draw = axes.loglog if chart.logarithmic else axes.plot
            draw(*zip(*points), marker="o", color=f"C{index}", label=name)
    axes.set_xlabel(chart.x_label)


def plot(charts: list[Bars | Curves], path: Path) -> None:
    columns = min(2, len(charts))
    rows = math.ceil(len(charts) / columns)
    figure = Figure(figsize=(12, 4 * rows), layout="constrained")
    for number, chart in enumerate(charts, 1):
        axes = figure.add_subplot(rows, columns, number, title=chart.title)
        if isinstance(chart, Bars):
            draw_bars(axes, chart)
        else:
            draw_curves(axes, chart)
        if axes.has_data():
            axes.legend()
    figure.savefig(path)
