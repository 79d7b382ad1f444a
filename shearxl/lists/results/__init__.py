"""Step 5: running the models on every case, and keeping the one that governs each beam."""

from shearxl.lists.results.columns import Outcome, ResultColumn, beside, evaluate_list, model_names
from shearxl.lists.results.runs import Progress, Run

__all__ = ["Outcome", "Progress", "ResultColumn", "Run", "beside", "evaluate_list", "model_names"]
