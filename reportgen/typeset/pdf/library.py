"""Loading WeasyPrint, and what to tell the user when the system's libraries do not suit it."""

import io
import logging
import sys
from contextlib import redirect_stdout
from functools import cache
from types import ModuleType

from reportgen.errors import SetupError

OLDEST_PANGO = (1, 44)
# The major version of WeasyPrint on whose internals painter.py, floats.py and faces.py are known to
# work. pyproject.toml admits no other.
KNOWN_VERSION = "70"

_PANGO_CURES = {
    "linux": (
        "Debian, Ubuntu",
        "sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
    ),
    "darwin": (
        "macOS",
        "brew install pango, затем export DYLD_FALLBACK_LIBRARY_PATH=$(brew --prefix)/lib",
    ),
    "win32": (
        "Windows",
        r"установите MSYS2 (www.msys2.org) в папку C:\msys64 и выполните в его окне "
        "pacman -S mingw-w64-ucrt-x86_64-pango",
    ),
}


class Obstacle(SetupError):
    """Why WeasyPrint cannot print on this machine. Both parts are sentences without their stops."""

    def __init__(self, cause: str, cure: str = "") -> None:
        super().__init__(cause, cure)
        self.cause, self.cure = cause, cure or ": ".join(pango_cures()[0])

    def __str__(self) -> str:
        return f"{self.cause}. {self.cure}."


def unfit_pango() -> Obstacle:
    return Obstacle("Системная библиотека Pango устарела или повреждена")


def pango_cures() -> list[tuple[str, str]]:
    """Each system and its cure, this machine's first."""
    return [_PANGO_CURES[key] for key in sorted(_PANGO_CURES, key=lambda key: key != sys.platform)]


@cache
def load_weasyprint() -> ModuleType:
    """Raises an Obstacle."""
    try:
        with redirect_stdout(io.StringIO()):  # it prints its own advice, in English
            import weasyprint
            import weasyprint.text.fonts
    except OSError as error:
        raise Obstacle("Системная библиотека Pango не найдена") from error
    except ImportError as error:
        raise Obstacle("WeasyPrint не загружается", "Переустановите программу") from error
    except AttributeError as error:  # how cffi tells of a function that a library lacks
        raise unfit_pango() from error
    module: ModuleType = weasyprint
    if pango_version(module) < OLDEST_PANGO:
        raise unfit_pango()
    logging.getLogger("weasyprint").addFilter(_is_not_subsetter_advice)
    return module


def pango_version(weasyprint: ModuleType) -> tuple[int, int, int]:
    number = weasyprint.text.ffi.pango.pango_version()
    return number // 10000, number // 100 % 100, number % 100


def knows_internals() -> bool:
    return bool(load_weasyprint().__version__.partition(".")[0] == KNOWN_VERSION)


def version_notice() -> str:
    """Empty, unless another WeasyPrint was installed over the one that the program asks for."""
    if knows_internals():
        return ""
    return (
        f"С WeasyPrint {load_weasyprint().__version__} программа не проверена: печать идет "
        "медленнее, а внизу страниц могут остаться пустые места. Верните проверенную версию: "
        f'pip install "weasyprint=={KNOWN_VERSION}.*"'
    )


def _is_not_subsetter_advice(record: logging.LogRecord) -> bool:
    # Without HarfBuzz-Subset the PDF is the same, only slower to make.
    return "HarfBuzz-Subset" not in str(record.msg)
