import logging

import pytest
from hypothesis import HealthCheck, Phase, settings

from reportgen import cli

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    phases=(Phase.explicit, Phase.generate),  # shrinking a whole report takes minutes
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def no_weasyprint_warnings(caplog):
    """WeasyPrint only logs a missing glyph, a broken picture or an unknown CSS property."""
    caplog.set_level(logging.WARNING, "weasyprint")
    yield
    records = caplog.get_records("setup") + caplog.get_records("call")
    assert [record.getMessage() for record in records if record.name == "weasyprint"] == []


@pytest.fixture
def command(capsys, tmp_path, monkeypatch):
    """Runs a command line in an empty folder; gives its exit status, output and error output."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        status = cli.run([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return run
