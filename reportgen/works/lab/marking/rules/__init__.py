"""The tables of rules that tell which of the lab's answers a statement or a sentence is."""
