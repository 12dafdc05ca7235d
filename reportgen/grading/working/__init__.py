"""The working that leads to the answers: written equalities, and the rows of tables."""
