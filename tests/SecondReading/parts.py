"""Importing this makes reports/Python importable as the package `reading`."""

import pathlib
import sys
import types

FOLDER = pathlib.Path(__file__).resolve().parents[2] / "reports" / "Python"

sys.dont_write_bytecode = True
package = sys.modules["reading"] = types.ModuleType("reading")
package.__path__ = [str(FOLDER)]
