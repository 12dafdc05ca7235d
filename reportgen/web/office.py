"""The department's side of a server: what it keeps, what it is making, and who may enter."""

from dataclasses import dataclass, replace

from reportgen.web import access
from reportgen.web.cabinet import Cabinet
from reportgen.web.department.backlog import Backlog
from reportgen.web.site import Site


@dataclass(frozen=True)
class Office:
    cabinet: Cabinet
    backlog: Backlog
    password_hash: str | None
    is_on_loopback: bool  # the server listens there alone

    def is_open(self, site: Site) -> bool:
        """Whether anybody can have the department's page."""
        return bool(self.password_hash) or (self.is_on_loopback and site.shows_solutions)

    def for_visitor(self, site: Site) -> Site:
        """The site as it stands now, for whoever has made this request."""
        now = replace(site, profile=self.cabinet.profile, sets=self.cabinet.sets)
        if not self.password_hash:
            is_local = self.is_open(site) and access.is_from_this_computer()
            return replace(now, shows_department=is_local)
        is_staff = access.is_signed_in()
        return replace(
            now,
            has_password=True,
            is_staff=is_staff,
            shows_department=is_staff,
            shows_solutions=site.shows_solutions and is_staff,
        )
