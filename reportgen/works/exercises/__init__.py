"""What `homework1`, `homework2`, `problems` and `law` share. It is not a work itself."""
