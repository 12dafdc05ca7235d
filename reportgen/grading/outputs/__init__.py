"""The marks as a grader sees them."""
