"""Real reports: the equation objects read, the people named, and those taken for our works.

FOLDER holds the reports and labels.json, which says what a reader sees in each:

    {"001.docx": {"author": "a1", "students": ["Образцов О. О."], "group": "АТ-312",
                  "is_this_course": false}}

`author` tells the files of one source from another's. `students` is empty and `group` is null
where the file names none. Other keys are ignored. Only counts are printed, so the output may be
published; --verbose adds the files at fault, with the names.

Names and groups are compared without regard to case, spaces, stops and dashes. A student is
"right" if every name given is a whole name of an author, "partial" if one is a part of such a
name, has initials for its words or has words added, and a "wrong person" otherwise.
"""

import argparse
import json
import re
import sys
from collections import Counter
from pathlib import Path

from measuring import ROOT

_STUDENT = ("right", "missing", "partial", "wrong person")  # from the best to the worst
_GROUP = ("right", "missing", "wrong")


def words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", text.casefold().replace("ё", "е"))


def name_verdict(found: str, authors: list[str]) -> str:
    own, others = sorted(words(found)), [sorted(words(author)) for author in authors]
    if own in others:
        return "right"
    is_part = any(is_part_of(own, other) or is_part_of(other, own) for other in others)
    return "partial" if is_part else "wrong person"


def is_part_of(part: list[str], whole: list[str]) -> bool:
    """Each of its words is a word of the whole, or the initial of one."""
    return set(part) <= {*whole, *(word[0] for word in whole)} and max(map(len, part)) > 1


def student_verdict(found: str | None, authors: list[str]) -> str | None:
    """None where there is no one to name, and no one is named."""
    if not found:
        return "missing" if authors else None
    return max((name_verdict(name, authors) for name in found.split(", ")), key=_STUDENT.index)


def group_verdict(found: str | None, group: str | None) -> str | None:
    if not found:
        return "missing" if group else None
    return "right" if "".join(words(found)) == "".join(words(group or "")) else "wrong"


def verdicts(entry: dict, label: dict) -> dict[str, object]:
    """Each count that the file adds to, with what was found in it."""
    # A file that was read, and is none of the four works, is refused with advice on --work.
    if entry["error"] and not entry["work"] and "--work" not in entry["error"]:
        return {"refused as unreadable": entry["error"]}
    found = {}
    if bool(entry["work"]) != label["is_this_course"]:
        fault = "taken for this course's work" if entry["work"] else "this course's work refused"
        found[fault] = entry["work"]
    if verdict := student_verdict(entry["student"], label["students"]):
        found[f"student {verdict}"] = f"{entry['student']} for {label['students']}"
    if verdict := group_verdict(entry["group"], label["group"]):
        found[f"group {verdict}"] = f"{entry['group']} for {label['group']}"
    return found


def objects_in(path: Path) -> dict[str, int]:
    from reportgen.grading.reading import read
    from reportgen.grading.reading.transcript import Unreadable

    try:
        transcript = read(path.read_bytes())
    except Unreadable:
        return {}
    return {
        "equation objects": transcript.equation_objects,
        "equation objects read": transcript.equation_objects_read,
    }


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("--verbose", action="store_true", help="list the files at fault")
    options = parser.parse_args()
    sys.path.insert(0, str(ROOT))
    import reportgen

    labels = json.loads((options.folder / "labels.json").read_text("utf-8"))
    counts = Counter(files=len(labels), authors=len({one["author"] for one in labels.values()}))
    for file, label in labels.items():
        (entry,) = reportgen.check(options.folder / file).to_dict()["submissions"]
        counts.update(objects_in(options.folder / file))
        for verdict, detail in verdicts(entry, label).items():
            counts[verdict] += 1
            if options.verbose and not verdict.endswith("right"):
                print(f"{file}: {verdict}: {detail}")
    for line in (
        *("files", "authors", "refused as unreadable"),
        *("equation objects", "equation objects read"),
        *("taken for this course's work", "this course's work refused"),
        *(f"student {verdict}" for verdict in _STUDENT),
        *(f"group {verdict}" for verdict in _GROUP),
    ):
        print(f"{line:30}{counts[line]:4}")


if __name__ == "__main__":
    main()
