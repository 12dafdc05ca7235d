"""Scoring the checker's findings against what was planted."""

from collections import Counter
from dataclasses import dataclass

import reportgen
from tests.grading.students.drawn import Drawn


@dataclass(frozen=True)
class Score:
    drawn: Drawn
    error: str | None
    unread: tuple  # the keys of written answers that are neither `ok` nor `wrong`
    causes: tuple  # their codes
    wrong: tuple  # the keys of all answers called `wrong`
    blamed: tuple  # those of them that are no root, and are not said to follow

    @property
    def is_named(self):
        return self.drawn.code in self.causes

    @property
    def extra_causes(self):
        """In a work with a mistake: each cause but the one that names it."""
        extra = Counter(self.causes) - Counter([self.drawn.code])
        return tuple(extra.elements()) if self.drawn.mistake else ()

    @property
    def consequences_blamed(self):
        return self.blamed if self.drawn.mistake else ()

    @property
    def is_right_accused(self):
        return not self.drawn.mistake and bool(self.wrong or self.causes)

    @property
    def faults(self):
        listed = {
            "refused": [self.error] if self.error else [],
            "cause not named": [self.drawn.code] if self.drawn.code and not self.is_named else [],
            "extra causes": self.extra_causes,
            "consequences blamed": self.consequences_blamed,
            "right work accused": (*self.wrong, *self.causes) if self.is_right_accused else (),
            "unread": self.unread,
        }
        return [f"{name}: {', '.join(items)}" for name, items in listed.items() if items]


def score(drawn, pdf=None):
    """Checks the DOCX, or the given PDF of it, with no options."""
    file = ("work.pdf", pdf) if pdf else ("work.docx", drawn.content)
    (entry,) = reportgen.check(file).to_dict()["submissions"]
    return judged(drawn, entry)


def judged(drawn, entry):
    """Scores one entry of the checker's JSON."""
    read = {item["key"] for item in entry["items"] if item["status"] in ("ok", "wrong")}
    wrong = [item for item in entry["items"] if item["status"] == "wrong"]
    own = [item["key"] for item in wrong if not item.get("follows")]
    return Score(
        drawn,
        entry["error"],
        unread=tuple(key for key in drawn.answers if key not in read),
        causes=tuple(cause["code"] for cause in entry.get("causes", ())),
        wrong=tuple(item["key"] for item in wrong),
        blamed=tuple(key for key in own if key not in drawn.roots),
    )


def summary(scores):
    """The totals, as a Counter."""
    totals = Counter()
    for one in scores:
        totals.update(
            submissions=1,
            written=len(one.drawn.answers),
            read=len(one.drawn.answers) - len(one.unread),
            planted=int(bool(one.drawn.mistake)),
            named=int(one.is_named),
            extra_causes=len(one.extra_causes),
            consequences_blamed=len(one.consequences_blamed),
            right=int(not one.drawn.mistake),
            right_accused=int(one.is_right_accused),
        )
    return totals
