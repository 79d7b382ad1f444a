"""The workbooks that predict many beams at once with nothing installed: a study, and the user's own tests."""

from shearxl.workbooks.kit import Template
from shearxl.workbooks.predicting import my_tests, study

TEMPLATES = (
    Template("study", "One beam by every model, against a variable, and the dosage for a load", study.build),
    Template("my-tests", "Your own tests against the models, and a design value from them", my_tests.build),
)
