"""Long runs, as real processes that are interrupted or killed."""

import os
import signal
import subprocess
import sys
import time

import psutil
import pytest

import reportgen
from reportgen.department import pieces
from reportgen.department.formats import Docx, Pdf
from reportgen.workers import Pool, WorkerLost, WorkerTimeout
from tests.department.test_booklets import check_solutions
from tests.support.expected import ROOT

BOOKLET = "booklet homework2 --part solutions --variants 1-4 --jobs 1 -o book.pdf"
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")


def start(words, folder):
    return subprocess.Popen(
        [sys.executable, "-m", "reportgen", *words.split()],
        cwd=folder,
        env=os.environ | {"PYTHONPATH": str(ROOT), "PYTHONIOENCODING": "utf-8"},
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a shell's & ignores it
    )


def stored(folder):
    return [path for path in folder.glob(".reportgen-*/*") if not path.name.startswith(".")]


def wait_for_a_piece(process, folder):
    while not stored(folder):
        assert process.poll() is None, process.stderr.read()
        time.sleep(0.01)
    return psutil.Process(process.pid).children()


@posix_only
def test_after_ctrl_c_the_same_command_goes_on(tmp_path):
    with start(BOOKLET, tmp_path) as process:
        workers = wait_for_a_piece(process, tmp_path)
        process.send_signal(signal.SIGINT)
        message = process.communicate()[1]
    assert (process.returncode, "Traceback" in message, "Прервано" in message) == (130, False, True)
    assert workers and not any(worker.is_running() for worker in workers)
    assert [path.is_dir() for path in tmp_path.iterdir()] == [True]
    kept = len(stored(tmp_path))

    with start(BOOKLET, tmp_path) as process:
        assert f"готово {kept} из 4" in process.communicate()[1]
    assert (process.returncode, os.listdir(tmp_path)) == (0, ["book.pdf"])
    check_solutions((tmp_path / "book.pdf").read_bytes(), [1, 2, 3, 4])


@posix_only
def test_a_killed_worker_is_replaced(tmp_path):
    with start(BOOKLET, tmp_path) as process:
        (worker,) = wait_for_a_piece(process, tmp_path)
        worker.kill()
        assert process.communicate()[1] == ""
    assert process.returncode == 0
    check_solutions((tmp_path / "book.pdf").read_bytes(), [1, 2, 3, 4])


@posix_only
def test_a_killed_batch_leaves_only_whole_files_and_no_worker(tmp_path):
    with start("batch homework2 --variants 1-3 --jobs 1 -o .", tmp_path) as process:
        workers = wait_for_a_piece(process, tmp_path)
        process.kill()
        process.communicate()  # its error output ends when the worker, too, has gone
    assert workers
    assert all(path.read_bytes().rstrip().endswith(b"%%EOF") for path in tmp_path.glob("*.pdf"))
    seen = []
    batch = reportgen.write_batch(
        "homework2", tmp_path, variants="1-3", jobs=1, progress=lambda *step: seen.append(step)
    )
    assert seen[0][0] >= 1 and seen[-1] == (3, 3)
    assert [path.name for path in batch.files] == [f"homework2-variant-0{n}.pdf" for n in (1, 2, 3)]


def piece(profile=None, variant=1, student="", format=None, **extras):
    title = reportgen.TitlePage(student=student)
    profile = profile or reportgen.Profile()
    format = format or Pdf("weasyprint")
    return pieces.Piece("lab", {"variant": variant}, title, profile, format, (), extras)


def is_reused(folder, first, second, between=lambda: None):
    pieces.Store(folder / "book.pdf", [first]).put(0, b"%PDF")
    between()
    return pieces.Store(folder / "book.pdf", [second]).get(0) == b"%PDF"


def test_a_piece_is_reused_only_for_the_same_options(tmp_path):
    assert is_reused(tmp_path, piece(), piece())
    others = [
        piece(variant=2),
        piece(student="Сидоров"),
        piece(duplex=True),
        piece(format=Pdf("chromium")),
        piece(format=Pdf("weasyprint", pdfa=True)),
        piece(format=Docx()),
        piece(reportgen.load_profile(b"font_size = 12")),
    ]
    assert not any(is_reused(tmp_path, piece(), other) for other in others)


def test_a_piece_is_not_reused_after_a_template_or_the_program_has_changed(tmp_path, monkeypatch):
    (own := tmp_path / "people.html").write_text("<p>1</p>")
    same = piece(reportgen.load_profile(templates=tmp_path))
    assert is_reused(tmp_path, same, same)
    assert is_reused(tmp_path, same, same, (tmp_path / "lab-variant-01.docx").touch)
    assert not is_reused(tmp_path, same, same, lambda: own.write_text("<p>2</p>"))

    (package := tmp_path / "package").mkdir()
    monkeypatch.setattr("reportgen.resources.PACKAGE", package)
    upgrade = (package / "version.py").write_text
    assert not is_reused(tmp_path, piece(), piece(), lambda: upgrade("__version__ = '9'"))


def test_a_damaged_piece_is_not_reused(tmp_path):
    def truncate():
        (path,) = stored(tmp_path)
        path.write_bytes(path.read_bytes()[:-1])

    pieces.Store(tmp_path / "book.pdf", [piece()]).put(0, b"%PDF")
    truncate()
    assert pieces.Store(tmp_path / "book.pdf", [piece()]).get(0) is None


def test_a_worker_s_failure_costs_only_its_own_call():
    with Pool(1) as pool:
        with pytest.raises(WorkerLost):
            pool.call(os._exit, 3)
        with pytest.raises(reportgen.InputError) as refusal:
            pool.call(reportgen.solve, "thesis")
        assert refusal.value.option == "work"
        with pytest.raises(WorkerTimeout):
            pool.call(time.sleep, 600, timeout=0.1)
        assert pool.call(divmod, 7, 2) == (3, 1)
    with pytest.raises(WorkerLost):
        pool.call(divmod, 7, 2)


def test_a_worker_is_replaced_at_the_end_of_its_life():
    with Pool(1, life=2) as pool:
        first, second, third, fourth = (pool.call(os.getpid) for _ in range(4))
        assert first == second != third == fourth and not psutil.pid_exists(first)
