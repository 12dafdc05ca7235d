"""What the department saves from its page: its sets, which of them students get, and its profile.

All of it lies in one folder, so that it outlives the server. docs/web.md describes that folder.
What the command line gives comes first, and the page cannot change it.
"""

import threading
import tomllib
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path

import tomli_w

from reportgen import files, works
from reportgen.errors import InputError, ReportgenError
from reportgen.profiles import load_profile
from reportgen.sets import Sets
from reportgen.sets.reading import read_set
from reportgen.typeset.profile import Profile
from reportgen.web.limits import MOST_SETS
from reportgen.works.variant_set import VariantSet

_FORMAT = 1  # of issued.toml
_KEY_LENGTH = 12


@dataclass(frozen=True)
class Held:
    """A set that the department can use: built-in, given at the start, or saved."""

    key: str
    variants: VariantSet
    file: Path | None = None  # of a saved one
    saved: datetime | None = None
    is_issued: bool = False
    is_settled: bool = False  # the command line has chosen its work's set

    @property
    def work_title(self) -> str:
        return works.find(self.variants.work).title

    @property
    def title(self) -> str:
        return f"набор «{self.variants.name}»" if self.variants.name else "встроенный набор"


def labels(held: Sequence[Held]) -> dict[str, str]:
    """By key. A corrected set keeps its name, so namesakes are told apart by their time."""
    plain = {one.key: f"{one.work_title}: {one.title}" for one in held}
    counts = Counter(plain.values())
    return {
        one.key: plain[one.key]
        + (f" от {one.saved:%d.%m.%Y %H:%M:%S}" if one.saved and counts[plain[one.key]] > 1 else "")
        for one in held
    }


class Cabinet:
    """Each change replaces a whole value, so a request never sees half of one."""

    def __init__(self, folder: Path, profile: Profile, has_own_profile: bool, given: Sets) -> None:
        """Raises InputError for a damaged file, rather than give students other variants."""
        self.is_profile_settled = has_own_profile
        self.profile = profile
        self._folder, self._given = folder, given
        self._changing = threading.Lock()
        try:
            workbooks = folder.glob("sets/[!~.]*.xlsx")  # but for an open spreadsheet's lock files
            self._saved = {one.key: one for one in map(_read, workbooks)}
            self._issued = self._read_issued()
            if not has_own_profile and self._profile_file.exists():
                self.profile = self._with_templates(load_profile(self._profile_file))
        except InputError as error:
            raise InputError(f"Папка кафедры «{folder}» (--folder). {error}", "folder") from error

    @property
    def sets(self) -> Sets:
        """Those that students are given in place of built-in ones."""
        with self._changing:
            saved = {work: self._saved[key].variants for work, key in self._issued.items()}
        return {**saved, **self._given}

    def held(self) -> list[Held]:
        """By work, with the issued set first and then the newer ones."""
        sets, found = self.sets, []
        saved = sorted(self._saved.values(), key=lambda one: str(one.saved), reverse=True)
        for work in works.with_variants():
            given = [Held(f"given-{one.work}", one) for one in self._given.values()]
            own = [one for one in (*given, *saved) if one.variants.work == work.name]
            issued = sets.get(work.name, work.built_in)
            marked = [
                replace(one, is_issued=one.variants is issued, is_settled=work.name in self._given)
                for one in (*own, Held(work.name, work.built_in))
            ]
            found += sorted(marked, key=lambda one: not one.is_issued)
        return found

    def find(self, key: str) -> Held | None:
        return next((one for one in self.held() if one.key == key), None)

    def check_room(self) -> None:
        if len(self._saved) >= MOST_SETS:
            raise InputError(f"Хранится уже {MOST_SETS} наборов. Удалите ненужные.")

    def keep(self, variants: VariantSet, workbook: bytes) -> None:
        path = self._folder / "sets" / f"{variants.digest[:_KEY_LENGTH]}.xlsx"
        with self._changing:
            if path.stem not in self._saved:
                self.check_room()
            self._write(path, workbook)
            self._saved = {
                **self._saved,
                path.stem: Held(path.stem, variants, path, datetime.now()),
            }

    def issue(self, held: Held) -> None:
        work = held.variants.work
        with self._changing:
            if held.is_settled:
                raise InputError("Набор для этой работы задан при запуске страницы.")
            if held.file and held.key not in self._saved:
                raise InputError("Этот набор уже удален.")
            issued = {name: key for name, key in self._issued.items() if name != work}
            self._save_issued(issued | ({work: held.key} if held.file else {}))

    def remove(self, held: Held) -> None:
        with self._changing:
            if not held.file or (held.key in self._issued.values() and not held.is_settled):
                raise InputError("Встроенный набор и набор, выданный студентам, удалить нельзя.")
            self._save_issued({work: key for work, key in self._issued.items() if key != held.key})
            held.file.unlink(missing_ok=True)
            self._saved = {key: one for key, one in self._saved.items() if key != held.key}

    def save_profile(self, toml: bytes) -> None:
        profile = self._with_templates(load_profile(toml))
        with self._changing:
            if self.is_profile_settled:
                raise InputError("Профиль задан при запуске страницы, и сохранить другой нельзя.")
            self._write(self._profile_file, toml)
            self.profile = profile

    @property
    def _profile_file(self) -> Path:
        return self._folder / "profile.toml"

    def _with_templates(self, profile: Profile) -> Profile:
        return replace(profile, templates=self.profile.templates)

    def _read_issued(self) -> dict[str, str]:
        try:
            table = tomllib.loads((self._folder / "issued.toml").read_text("utf-8-sig"))
        except (FileNotFoundError, NotADirectoryError):
            return {}
        except (OSError, ValueError) as error:
            raise InputError("Файл issued.toml не читается. Исправьте или удалите его.") from error
        if table.pop("format", None) != _FORMAT:
            raise InputError("Формат файла issued.toml этой версии программы неизвестен.")
        for work, key in table.items():
            if str(key) not in self._saved or self._saved[str(key)].variants.work != work:
                raise InputError(
                    f"Нет файла sets/{key}.xlsx с набором, выданным для работы {work}. "
                    "Верните его или уберите эту строку из файла issued.toml."
                )
        return {work: str(key) for work, key in table.items()}

    def _save_issued(self, issued: Mapping[str, str]) -> None:
        content = tomli_w.dumps({"format": _FORMAT, **issued}).encode()
        self._write(self._folder / "issued.toml", content)
        self._issued = dict(issued)

    @staticmethod
    def _write(path: Path, content: bytes) -> None:
        try:
            files.make_folder(path.parent)
            files.write_whole(path, content)
        except InputError as error:
            reason = str(error).removesuffix(" Укажите другой путь.")
            raise ReportgenError(
                f"{reason} Сообщите об этом тому, кто запустил страницу."
            ) from error


def _read(path: Path) -> Held:
    saved = datetime.fromtimestamp(path.stat().st_mtime)
    return Held(path.stem, read_set(path).variants, path, saved)
