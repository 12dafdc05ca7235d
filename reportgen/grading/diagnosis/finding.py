"""A root mistake, before it is given a page."""

from dataclasses import dataclass, field

from reportgen.works.marking.slips import Place, Slip


@dataclass
class Finding:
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
