"""Maximum likelihood for lives of any kind: exact failures, survivors and inspections.

Each law is a standard one, shifted and stretched along an axis x, which is t for the normal law
and ln t for the others. A time has the *score* z = (x − location)/spread. Both standard densities
are log-concave, so the log-likelihood is concave in (location/spread, 1/spread): it has one
maximum at most, and along any line through the parameters its slope crosses zero once.
"""
