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
MOST_WAITING = 5  # long jobs at work or in their queue
MOST_LISTED = 20  # long jobs on the page, finished ones included
MOST_REPORTS = 300  # in one long job
LARGEST_KEPT = 500 * MEGABYTE  # of finished files; no job starts beyond it
LONG_TIME_LIMIT = 2 * 3600  # from its first start
MOST_PAUSES = 10  # of one job: one for each hand-out, and no more for a visitor who keeps asking
KEPT_HOURS = 24  # a finished job's file
MOST_SETS = 20

SESSION_HOURS = 8
GUESS_MINUTES = 15
MOST_GUESSES, MOST_GUESSES_IN_ALL = 10, 100  # in those minutes: from one address, and from all

USUAL_JOBS = 3  # about 160 MB each, so that a class stays well under 1 GB
