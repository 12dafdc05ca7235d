"""Figures: a work describes a chart (`chart`), and `plot` draws it in the report's own face."""
