"""The web page of `reportgen serve`: a thin shell over the public API."""
