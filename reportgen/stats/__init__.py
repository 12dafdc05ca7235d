"""The statistics that the works share: numbers in, frozen dataclasses out."""
