#!/usr/bin/env python3
"""Checks the counterexamples of a FoodWebVerify audit again, with SymPy and mpmath alone.

    python3 THIS_FILE [CLAIM_ID ...]

Below stand the models, the failing claims as they were transcribed, and one case for each. Nothing else is taken
from the audit: derivatives, equilibria, eigenvalues and solutions are all worked out here, from the equations.

    CONFIRMED       the case meets the hypotheses and breaks the conclusion
    NOT CONFIRMED   it does not; the exit status is then 1
    NOT RE-CHECKED  this script cannot tell, and says why

Formulas are evaluated in 100-digit interval arithmetic. Two sides whose intervals overlap are taken as equal,
so an equality is checked to the digits that the case gives. Solutions are integrated in double precision.
"""
import ast
import functools
import itertools
import math
import random
import re
import signal
import sys

import sympy as sp
from mpmath import iv, mp

