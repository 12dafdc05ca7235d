"""What the words of a table mean: headings, labels, outcomes, and what a title states."""
