"""How much the server takes on. docs/web.md states the same figures."""

MEGABYTE = 2**20

LONGEST_TEXT = 300  # characters in a one-line field
MOST_ROLES = 100  # chosen in a table's grid, which shows fewer lines and records than that
LARGEST_TABLE = 2 * MEGABYTE
LARGEST_FORM = 8 * MEGABYTE  # room to say, beside its field, that a table is too large
LARGEST_SUBMISSIONS = 100 * MEGABYTE
MOST_SUBMISSIONS = 100

QUEUE = 64  # requests at work or waiting: two classes
TIME_LIMIT = 60  # seconds in a worker
VOLUME_TIME_LIMIT = 300  # for a booklet or the tables, which take as long as ten reports
USUAL_JOBS = 3  # about 160 MB each, so that a class stays well under 1 GB
