"""The formats of users' files. Each turns bytes into rows of cells, and knows no more of them."""
