"""The «Кафедра» page: booklets, a group's reports, sets of variants, the institution."""
