"""Converting a document to DOCX with the LibreOffice that is installed, if one is."""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from reportgen.grading.reading.transcript import LARGEST_UNPACKED, Unreadable

_LONGEST_CONVERSION = 90  # seconds; less than a worker has, so that it can tidy up
# Named outright, lest LibreOffice take the file for something else, such as a web page.
_FILTERS = {"DOC": "MS Word 97", "ODT": "writer8", "RTF": "Rich Text Format"}
_SETTINGS = {
    "Common/Security/Scripting": {
        "DisableMacrosExecution": "true",
        "MacroSecurityLevel": "3",
        "BlockUntrustedRefererLinks": "true",
    },
    "Writer/Content/Update": {"Link": "2", "Field": "false", "Chart": "false"},  # 2 is «never»
    # LibreOffice's own reading of MathType loses signs; the objects are kept as they are.
    "Common/Filter/Microsoft/Import": {"MathTypeToMath": "false"},
}
# A DOC's linked picture is asked for in spite of those settings, so LibreOffice is left without
# its providers of remote content: HTTP and WebDAV, FTP, CMIS, and the desktop's own.
_PROVIDERS = "/org.openoffice.ucb.Configuration/ContentProviders/Local/SecondaryKeys/Office"
_REMOTE_PROVIDERS = ("3", "4", "4a", "12", "12a", "12b", "6", "43", "999")


def program() -> str | None:
    folders = [
        *(
            Path(os.environ[name], "LibreOffice", "program")
            for name in ("PROGRAMFILES", "PROGRAMFILES(X86)")
            if name in os.environ
        ),
        *(
            Path(os.path.expanduser(root), "LibreOffice.app", "Contents", "MacOS")
            for root in ("/Applications", "~/Applications")
        ),
        *sorted(Path("/opt").glob("libreoffice*/program"), reverse=True),
    ]
    path = os.pathsep.join([*os.get_exec_path(), *map(str, folders)])
    return shutil.which("soffice", path=path) or shutil.which("libreoffice", path=path)


def to_docx(content: bytes, kind: str) -> bytes:
    """`kind` is DOC, ODT or RTF. Each call has a profile of its own, so many may run at once."""
    if not (soffice := program()):
        raise Unreadable(
            f"Для файлов {kind} нужен LibreOffice, а он не найден. "
            "Установите его или попросите прислать DOCX или PDF."
        )
    failed = Unreadable(
        f"LibreOffice не смог открыть этот {kind}. Попросите прислать DOCX или PDF."
    )
    try:
        with tempfile.TemporaryDirectory(prefix="reportgen-", ignore_cleanup_errors=True) as name:
            folder = Path(name)
            (source := folder / f"work.{kind.lower()}").write_bytes(content)
            _write_settings(profile := folder / "profile")
            command = [
                *(soffice, f"-env:UserInstallation={profile.as_uri()}"),
                *("--headless", "--norestore", "--nolockcheck", f"--infilter={_FILTERS[kind]}"),
                *("--convert-to", "docx:MS Word 2007 XML", "--outdir", name, str(source)),
            ]
            _run(command, name)
            if (result := source.with_suffix(".docx")).stat().st_size > LARGEST_UNPACKED:
                raise Unreadable.too_packed()
            return result.read_bytes()
    except subprocess.TimeoutExpired as error:
        raise Unreadable(
            f"LibreOffice не открыл этот {kind} за {_LONGEST_CONVERSION} с. "
            "Попросите прислать DOCX или PDF."
        ) from error
    except OSError as error:
        raise failed from error


def _write_settings(profile: Path) -> None:
    items = "".join(
        f'<item oor:path="/org.openoffice.Office.{path}">'
        f'<prop oor:name="{name}" oor:op="fuse"><value>{value}</value></prop></item>'
        for path, settings in _SETTINGS.items()
        for name, value in settings.items()
    )
    items += "".join(
        f'<item oor:path="{_PROVIDERS}/ProviderData">'
        f'<node oor:name="Provider{number}" oor:op="remove"/></item>'
        for number in _REMOTE_PROVIDERS
    )
    (profile / "user").mkdir(parents=True)
    (profile / "user" / "registrymodifications.xcu").write_text(
        f'<oor:items xmlns:oor="http://openoffice.org/2001/registry">{items}</oor:items>', "utf-8"
    )


def _run(command: list[str], folder: str) -> None:
    with subprocess.Popen(
        command,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        env=os.environ | dict.fromkeys(("TMPDIR", "TMP", "TEMP"), folder),
        start_new_session=True,
    ) as process:
        try:
            process.wait(_LONGEST_CONVERSION)
        except BaseException:
            _stop(process)
            raise


def _stop(process: subprocess.Popen[bytes]) -> None:
    """With its children: `soffice` only starts the program that does the work."""
    with suppress(OSError):
        if sys.platform == "win32":
            subprocess.run(["taskkill", "/T", "/F", "/PID", str(process.pid)], capture_output=True)
        else:
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
