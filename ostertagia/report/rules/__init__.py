"""The modules of `analysis.rules`, at the path that the first release's manual gave."""

import sys

from ostertagia.analysis.rules import (
    base_plot,
    diff_plot,
    diff_text,
    explain_plot,
    explain_text,
    grid_plot,
    panels,
)
from ostertagia.analysis.rules import result as review

__all__ = [
    "base_plot",
    "diff_plot",
    "diff_text",
    "explain_plot",
    "explain_text",
    "grid_plot",
    "panels",
    "review",
]

sys.modules.update({f"{__name__}.{name}": globals()[name] for name in __all__})
