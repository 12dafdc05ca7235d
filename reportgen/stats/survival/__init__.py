"""The estimate of R(t) that presumes no law."""
