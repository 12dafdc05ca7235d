"""The server's listening socket, and how many connections the system lets it hold."""

import errno
import ipaddress
import socket
import sys
from contextlib import suppress

from reportgen.errors import InputError, quoted

LOOPBACK = "127.0.0.1"

# A browser keeps up to six connections open; Windows can watch 512 in all.
_MOST_CONNECTIONS = 480
_FILES_PER_CONNECTION = 2  # its socket, and a large request or answer that waits on the disk
_OTHER_FILES = 96  # the workers' pipes, templates, uploads being read
_FEWEST_CONNECTIONS = 8
_KNOCK = 0.3  # seconds; Windows takes two to refuse a connection


def listener(host: str, port: int) -> socket.socket:
    """Raises InputError with the cause."""
    try:
        found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
        family, _, _, _, address = min(found, key=lambda one: one[0] != socket.AF_INET)
        return socket.create_server(address, family=family)
    except (OSError, UnicodeError) as error:
        code = getattr(error, "errno", None)
        if code == errno.EADDRINUSE:
            raise InputError(
                f"Порт {port} занят: возможно, страница уже запущена. "
                "Закройте ее или укажите другой порт (--port).",
                "port",
            ) from error
        if isinstance(error, PermissionError):
            raise InputError(
                f"Система не разрешает занять порт {port}. Укажите другой, например --port 8080.",
                "port",
            ) from error
        raise InputError(
            f"Адреса {quoted(host)} (--host) у этого компьютера нет. Укажите 127.0.0.1, чтобы "
            "работать одному, или 0.0.0.0, чтобы открыть страницу всей сети.",
            "host",
        ) from error


def first_free(ports: range) -> socket.socket:
    """A loopback listener on the first of the ports that is free, or else on any."""
    for port in ports:
        # Windows and macOS would let us take loopback from a program that listens everywhere.
        if not is_answering(port):
            with suppress(InputError):
                return listener(LOOPBACK, port)
    return listener(LOOPBACK, 0)


def is_answering(port: int) -> bool:
    with suppress(OSError), socket.create_connection((LOOPBACK, port), _KNOCK):
        return True
    return False


def address(host: str, port: int) -> str:
    if ipaddress.ip_address(host).is_unspecified:
        host = socket.gethostname()
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"


def connection_limit() -> int:
    """Raises the process's limit of open files if it may, and says how many connections fit in it.

    macOS gives a process 256 files. Past its limit, waitress would spin on a failing accept().
    """
    if sys.platform == "win32":
        return _MOST_CONNECTIONS
    import resource

    wanted = _MOST_CONNECTIONS * _FILES_PER_CONNECTION + _OTHER_FILES
    current, most = resource.getrlimit(resource.RLIMIT_NOFILE)
    allowed, possible = (
        wanted if limit == resource.RLIM_INFINITY else min(limit, wanted)
        for limit in (current, most)
    )
    if allowed < possible:
        with suppress(OSError, ValueError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (possible, most))
            allowed = possible
    return max(_FEWEST_CONNECTIONS, (allowed - _OTHER_FILES) // _FILES_PER_CONNECTION)
