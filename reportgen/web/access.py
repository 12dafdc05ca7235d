"""Who a visitor is: the signed cookie, signing in and out, and the guard on forged requests."""

import ipaddress
import secrets
import threading
import time
from datetime import timedelta
from http import HTTPStatus
from urllib.parse import urlsplit

from flask import Blueprint, Flask, current_app, render_template, request, session
from flask.sessions import SecureCookieSessionInterface
from flask.typing import ResponseReturnValue
from flask_wtf import CSRFProtect
from limits import RateLimitItemPerMinute
from limits.storage import MemoryStorage
from limits.strategies import MovingWindowRateLimiter

from reportgen.web import limits, password
from reportgen.web.answering import see

_PROXY_HEADERS = ("Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Real-IP", "Via")
_FROM_ONE = RateLimitItemPerMinute(limits.MOST_GUESSES, limits.GUESS_MINUTES)
_FROM_ALL = RateLimitItemPerMinute(limits.MOST_GUESSES_IN_ALL, limits.GUESS_MINUTES)


class _Sessions(SecureCookieSessionInterface):
    def get_cookie_secure(self, app: Flask) -> bool:
        """Only a proxy speaks TLS. A visitor who forges its header harms only themselves."""
        return request.headers.get("X-Forwarded-Proto") == "https"


def set_up_sessions(app: Flask) -> None:
    """The key lives as long as the server, so no file can leak it, and a restart signs all out."""
    app.session_interface = _Sessions()
    app.config.update(
        SECRET_KEY=secrets.token_bytes(32),
        SESSION_COOKIE_NAME=f"reportgen-{secrets.token_hex(3)}",  # a host's ports share cookies
        SESSION_COOKIE_SAMESITE="Lax",
        PERMANENT_SESSION_LIFETIME=timedelta(hours=limits.SESSION_HOURS),
        WTF_CSRF_CHECK_DEFAULT=False,  # a report changes nothing, and scripts ask for reports
        WTF_CSRF_TIME_LIMIT=None,  # a token ends with its session
        WTF_CSRF_SSL_STRICT=False,  # it needs a referrer, which the pages do not send
    )
    CSRFProtect(app)


def refuse_forgery() -> None:
    """Ends a POST that lacks the token of the visitor's own page."""
    current_app.extensions["csrf"].protect()


def is_signed_in() -> bool:
    """The cookie is signed anew with each change, so its own age would never end a session."""
    return time.time() < float(session.get("staff_until", 0))


def is_from_this_computer() -> bool:
    """A proxy connects from loopback too, and another site may point its name there.

    nginx sends none of those headers unless it is told to, but it speaks HTTP/1.0.
    """
    is_relayed = any(name in request.headers for name in _PROXY_HEADERS)
    if is_relayed or request.environ.get("SERVER_PROTOCOL") == "HTTP/1.0":
        return False
    try:
        host = urlsplit(f"//{request.host}").hostname
    except ValueError:
        return False
    return is_loopback(request.remote_addr) and (host == "localhost" or is_loopback(host))


def is_loopback(address: str | None) -> bool:
    try:
        return ipaddress.ip_address(address or "").is_loopback
    except ValueError:
        return False


def blueprint(hashed: str) -> Blueprint:
    pages = Blueprint("access", __name__)
    guesses = MovingWindowRateLimiter(MemoryStorage())
    guessing = threading.Lock()  # one at a time: none slips past the count, and a hash takes 32 MB

    @pages.route("/sign-in", methods=["GET", "POST"])
    def sign_in() -> ResponseReturnValue:
        if is_signed_in():  # perhaps in another tab, which has changed the token
            return see("department")
        if request.method != "POST":
            return _page()
        refuse_forgery()
        counters = (_FROM_ONE, "one", request.remote_addr or ""), (_FROM_ALL, "all")
        with guessing:
            if not all(guesses.test(*counter) for counter in counters):
                advice = f"Слишком много попыток. Повторите через {limits.GUESS_MINUTES} минут."
                retry = {"Retry-After": str(60 * limits.GUESS_MINUTES)}
                return _page(advice), HTTPStatus.TOO_MANY_REQUESTS, retry
            is_right = password.is_right(request.form.get("password", ""), hashed)
            for counter in () if is_right else counters:
                guesses.hit(*counter)
        if not is_right:
            advice = "Пароль не подошел. Проверьте раскладку и Caps Lock."
            return _page(advice), HTTPStatus.FORBIDDEN
        session.clear()  # with the token that was known before signing in
        session["staff_until"] = time.time() + limits.SESSION_HOURS * 3600
        return see("department")

    @pages.post("/sign-out")
    def sign_out() -> ResponseReturnValue:
        refuse_forgery()
        session.clear()
        return see("")

    return pages


def _page(mistake: str = "") -> str:
    return render_template("web/sign_in.html", mistake=mistake)
