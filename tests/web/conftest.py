from contextlib import closing
from dataclasses import replace

import pytest

from reportgen import Profile
from reportgen.web.app import create_app
from reportgen.web.lanes import Lane
from reportgen.web.site import Site
from tests.web.running import running


@pytest.fixture(scope="package")
def site():
    """With one real worker for most jobs, since starting one is the slow part."""
    lane = Lane(1)
    with closing(Site(Profile(), True, lane, previews=lane, volumes=Lane(1))) as site:
        yield site


@pytest.fixture(scope="package")
def client(site):
    return create_app(site).test_client()


@pytest.fixture(scope="package")
def closed_client(site):
    """Of a host who has switched solutions off."""
    return create_app(replace(site, shows_solutions=False)).test_client()


@pytest.fixture(scope="package")
def server(tmp_path_factory):
    with running(tmp_path_factory.mktemp("server"), "--jobs", "2") as server:
        yield server
