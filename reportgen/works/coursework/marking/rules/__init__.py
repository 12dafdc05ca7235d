"""The tables of rules that tell which of the coursework's answers a statement or a sentence is."""
