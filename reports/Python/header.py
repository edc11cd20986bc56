#!/usr/bin/env python3
"""Checks the counterexamples of a FoodWebVerify audit again, with Python 3.11, SymPy and mpmath alone.

    python3 THIS_FILE [CLAIM_ID ...]

Below stand the paper file and one case for each failing claim. Nothing else is taken from the audit: this script
reads the file itself, and works out derivatives, equilibria, eigenvalues and solutions from the equations.

    CONFIRMED       the case meets the hypotheses and breaks the conclusion
    NOT CONFIRMED   it does not; the exit status is then 1
    NOT RE-CHECKED  this script cannot tell, and says why

Formulas are evaluated exactly. Where a case is printed in rounded digits, or a value comes from a solution, two sides
whose intervals overlap are taken as equal, and the output says so. Solutions are integrated in double precision.
"""
from __future__ import annotations

import sys

# A file beside this one, such as the script for a paper called copy.toml, must not hide one of Python's modules.
if not getattr(sys.flags, "safe_path", sys.flags.isolated):
    del sys.path[0]

