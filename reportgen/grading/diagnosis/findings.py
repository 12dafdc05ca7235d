"""What has been found in one work, before it is given pages."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from reportgen.grading.verdicts import Verdict
from reportgen.works.base import Answer
from reportgen.works.marking.reading import Reading
from reportgen.works.marking.slips import Place, Slip

_TRACED = "обозначение не узнано, значение найдено по дальнейшему расчету"


@dataclass(eq=False)
class Finding:
    """A root mistake."""

    code: str
    text: str
    stage: int
    place: Place | None
    hint: str = ""  # what is right
    keys: list[str] = field(default_factory=list)  # the answers in which it is made
    is_remark: bool = False  # it leaves every answer within its tolerance

    @classmethod
    def of(cls, slip: Slip, stage: int = 0, place: Place | None = None) -> "Finding":
        return cls(slip.code, slip.text, slip.stage or stage, slip.place or place, slip.hint)


@dataclass
class Diagnosis:
    verdicts: dict[str, Verdict]  # against the reference
    findings: list[Finding] = field(default_factory=list)
    consequences: set[str] = field(default_factory=set)
    roots: set[str] = field(default_factory=set)  # the answers that a mistake changes directly
    unexplained: set[str] = field(default_factory=set)  # those of them that no replay gives
    traced: list[Reading] = field(default_factory=list)  # found by their numbers, not their words
    on_own_data: dict[str, Answer] = field(default_factory=dict)  # where they are quite other

    def add(self, finding: Finding, reading: Reading, follows: bool = False) -> None:
        """The answer `follows` if the mistake was made before it. A cause ends any doubt of it."""
        key, verdict = reading.key, self.verdicts[reading.key]
        if finding not in self.findings:
            self.findings.append(finding)
        self.roots.add(key)
        if verdict.status != "ok":
            self.verdicts[key] = Verdict(verdict.fair, "wrong", reading)
        if not follows:
            finding.keys.append(key)
        elif verdict.status != "ok":
            self.consequences.add(key)

    def note_as_traced(self, readings: Sequence[Reading]) -> None:
        """A number alone confirms no answer, and condemns one only if a replay accounts for it."""
        self.traced += readings
        for key in {one.key for one in readings}:
            if (verdict := self.verdicts[key]).status == "ok" or key in self.unexplained:
                self.verdicts[key] = Verdict(verdict.fair, "not_found", verdict.reading, _TRACED)

    def lay_at(self, key: str, earlier: Answer, may_be_right: bool) -> None:
        """Says of a mistake without a cause that it may have been made in an unread answer.

        If that one `may_be_right`, its rounding may be all, and no mistake is claimed.
        """
        verdict, title = self.verdicts[key], f"«{earlier.title}»"
        doubt = f"может быть следствием ошибки в непрочитанной величине {title}"
        self.verdicts[key] = Verdict(verdict.fair, "not_found", verdict.reading, doubt)
        self.unexplained.remove(key)
        for finding in [one for one in self.findings if key in one.keys]:
            if finding.code != "law":  # by the data it is the worse one in any case
                if may_be_right:
                    self.findings.remove(finding)
                finding.code = "other"
                finding.text = f"{verdict.fair.answer.title}: значение не следует из данных."
            finding.text += f" Ошибка сделана здесь или в величине {title}, которая не прочитана."
