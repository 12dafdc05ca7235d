"""`reportgen start`: a busy port, a second click and a crash do no harm."""

import socket
import threading
import time

import pytest

from reportgen.web import single, sockets
from tests.support.machines import needs_posix, run
from tests.web.running import running


@needs_posix
def test_a_second_start_opens_the_same_page_and_a_crash_is_no_obstacle(tmp_path):
    (browser := tmp_path / "browser").write_text(f'#!/bin/sh\necho "$1" >> "{tmp_path}/opened"\n')
    browser.chmod(0o755)
    screen = {"BROWSER": str(browser), "DISPLAY": ":none"}
    with running(tmp_path, command=["start"], environment=screen) as server:
        assert server.post("homework2", variant=3, show="docx")[0] == 200
        again = run(tmp_path, "start", "--folder", "cabinet", **screen)
        assert again.returncode == 0 and f"уже работает: {server.address}" in again.stdout.decode()
        assert (tmp_path / "opened").read_text().split() == [server.address] * 2
        server.process.kill()
    with running(tmp_path, "--no-browser", command=["start"]) as server:
        assert server.post("homework2", variant=3, show="docx")[0] == 200


def test_a_busy_port_is_passed_over():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with sockets.first_free(range(port, port + 1)) as other:
            assert other.getsockname()[1] != port
    with sockets.first_free(range(port, port + 1)) as freed:
        assert freed.getsockname() == ("127.0.0.1", port)


@pytest.mark.parametrize("first_listens", [True, False])
def test_a_second_click_waits_for_a_first_that_is_still_starting(tmp_path, first_listens):
    found = []

    def click_again():
        with single.claimed(tmp_path) as claim:
            found.append(claim.rival_port)

    second = threading.Thread(target=click_again)
    with socket.create_server(("127.0.0.1", 0)) as listener:
        port = listener.getsockname()[1]
        (tmp_path / "running.port").write_text(f"{port}\n")  # of an earlier run
        with single.claimed(tmp_path) as first:
            second.start()
            time.sleep(0.7)
            assert (first.rival_port, found) == (None, [])
            if first_listens:
                first.announce(port)
                second.join()
        second.join()
    assert found == [port if first_listens else None]


def test_a_folder_that_cannot_be_made_does_not_stop_it(tmp_path):
    (tmp_path / "file").touch()
    with single.claimed(tmp_path / "file/settings") as claim:
        claim.announce(8610)
        assert claim.rival_port is None
