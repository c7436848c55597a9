"""report.html, with its pictures and its typeset formulas."""

from .page import Figure, environment, picture_figures, plot_figures, report

__all__ = ["Figure", "environment", "picture_figures", "plot_figures", "report"]
