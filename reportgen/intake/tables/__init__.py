"""From a grid to a table in which every cell has a role: its layout, its roles, its doubts."""
