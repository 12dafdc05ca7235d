"""Copies of students' files with the mistakes marked in them."""
