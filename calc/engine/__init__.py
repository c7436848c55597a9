"""The sheet, its formulas and limits, and the reading of inputs. It knows no machine and no table."""
