"""Formulas: TeX notation → tree → digits that hold on a calculator → boxes → lines."""
