"""A site with its department's side, and a visitor who fills in its forms."""

from contextlib import closing, contextmanager
from dataclasses import dataclass, replace
from functools import partial

from flask.testing import FlaskClient
from werkzeug.security import generate_password_hash

from reportgen import Profile
from reportgen.web.app import create_app
from reportgen.web.cabinet import Cabinet
from reportgen.web.department.backlog import Backlog
from reportgen.web.office import Office
from tests.support import machines
from tests.web.pages import Page, post, text_of

PASSWORD = "верный пароль"
HASH = generate_password_hash(PASSWORD, "scrypt:1024:8:1")  # a cheap one, for tests that guess


@dataclass(frozen=True)
class Visitor:
    client: FlaskClient
    office: Office

    def another(self):
        return Visitor(self.client.application.test_client(), self.office)

    def get(self, path, **options):
        """With its body read, since a file's response holds that file open."""
        with self.client.get(path, **options) as response:
            response.get_data()
        return response

    def token(self, path):
        return Page(self.get(path)).root.find(".//*[@name='csrf_token']").get("value")

    def send(self, path, page=None, **fields):
        """A form of `page`, which is the form's own address unless it is given."""
        return post(self.client, path, csrf_token=self.token(page or path), **fields)

    def sign_in(self, password=PASSWORD):
        return self.send("/sign-in", password=password)

    def order(self, path, **fields):
        """Orders a long job and waits for its end."""
        response = self.send(path, **fields)
        assert response.status_code == 303, (Page(response).mistakes, Page(response).text("notice"))
        job = self.office.backlog.jobs()[0]
        wait_until(lambda: not job.is_active)
        return job

    def file_of(self, job):
        assert job.state == "done", job.remarks
        return self.get(f"/department/jobs/{job.key}").data

    def listed(self, id="jobs", path="/department/sets"):
        return [text_of(item) for item in Page(self.get(path)).element(id).iter("li")]


wait_until = partial(machines.wait_until, seconds=240)


@contextmanager
def visiting(
    site, folder, password=None, sets=None, profile=None, is_on_loopback=True, solutions=True
):
    cabinet = Cabinet(folder, profile or Profile(), profile is not None, sets or {})
    with closing(Backlog(site.reports)) as backlog:
        office = Office(cabinet, backlog, password, is_on_loopback)
        app = create_app(replace(site, shows_solutions=solutions), office)
        yield Visitor(app.test_client(), office)
