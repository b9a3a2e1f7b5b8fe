"""One download, with time-outs, retries and a limit on its size."""

import datetime as dt
import json
from contextlib import suppress
from email.utils import parsedate_to_datetime
from time import monotonic, sleep

import httpx

from ostertagia.errors import InputError, Problem
from ostertagia.language import Option, msg

LIMIT_MB = 20
LONGEST_WAIT_S = 120
# They add up to over a minute, after which Open-Meteo's shortest limit is lifted.
WAITS_S = (2, 4, 8, 16, 32)
_MOST_CHARACTERS = 300
_LATER = msg("Try again later, or try the other {source}.", source=Option("source"))


def download(url: httpx.URL, service: str, timeout_s: float) -> bytes:
    """Return the body of the answer, trying again after faults that may pass."""
    waits = list(WAITS_S)
    while True:
        asked = 0.0
        try:
            response, body = _get(url, service, timeout_s)
        except httpx.TimeoutException:
            fault, mend = (
                msg("gave no answer within {timeout_s:g} s", timeout_s=timeout_s),
                msg("Try a longer {timeout}.", timeout=Option("timeout_s")),
            )
        except httpx.RequestError as error:
            fault, mend = (
                msg("could not be reached ({error})", error=str(error)),
                msg("Check the connection."),
            )
        else:
            if response.is_success:
                return body
            fault = msg(
                "answered {status_code} {reason_phrase}{reason}",
                status_code=response.status_code,
                reason_phrase=response.reason_phrase,
                reason=_reason(body),
            )
            if response.status_code != httpx.codes.TOO_MANY_REQUESTS and response.status_code < 500:
                mend = msg("Check the place, the dates and any {url}.", url=Option("url"))
                raise InputError(
                    Problem(msg("{service} {fault}.", service=service, fault=fault), mend)
                )
            asked, mend = _seconds(response.headers.get("Retry-After", "")), _LATER
        if asked > LONGEST_WAIT_S:
            raise InputError(
                Problem(
                    msg(
                        "{service} {fault}, and asks to wait {asked:.0f} s.",
                        service=service,
                        fault=fault,
                        asked=asked,
                    ),
                    mend,
                )
            )
        if not waits:
            raise InputError(
                Problem(
                    msg(
                        "After {count} tries, {service} {fault}.",
                        count=len(WAITS_S) + 1,
                        service=service,
                        fault=fault,
                    ),
                    mend,
                )
            )
        sleep(max(waits.pop(0), asked))


def _get(url: httpx.URL, service: str, timeout_s: float) -> tuple[httpx.Response, bytes]:
    deadline = monotonic() + timeout_s
    body = bytearray()
    with httpx.stream("GET", url, timeout=timeout_s) as response:
        for chunk in response.iter_bytes():
            body += chunk
            if len(body) > LIMIT_MB * 1e6:
                cause = msg(
                    "The answer of {service} is larger than {limit_mb} MB.",
                    service=service,
                    limit_mb=LIMIT_MB,
                )
                raise InputError(
                    Problem(
                        cause,
                        msg("No daily series is that long; check any {url}.", url=Option("url")),
                    )
                )
            # The client's own time-out is for silence, so a trickle would never meet it.
            if monotonic() > deadline:
                raise httpx.ReadTimeout("too slow")
    return response, bytes(body)


def _seconds(retry_after: str) -> float:
    """Read a Retry-After header, which gives seconds or a date."""
    if retry_after.isdecimal():
        return float(retry_after)
    with suppress(ValueError, TypeError, OverflowError):
        return (parsedate_to_datetime(retry_after) - dt.datetime.now(dt.UTC)).total_seconds()
    return 0


def _reason(body: bytes) -> str:
    """Return the service's own words: Open-Meteo's `reason`, or POWER's `messages` or `detail`."""
    with suppress(ValueError, TypeError, LookupError, AttributeError, RecursionError):
        answer = json.loads(body)
        said = answer.get("reason") or answer.get("messages") or answer["detail"]
        parts = said if isinstance(said, list) else [said]
        text = " ".join(part["msg"] if isinstance(part, dict) else part for part in parts)
        return f" ({' '.join(text.split())[:_MOST_CHARACTERS]})"
    return ""
