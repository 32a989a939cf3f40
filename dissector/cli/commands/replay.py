"""astx replay"""

import math
import sys
from contextlib import closing, suppress
from dataclasses import replace
from time import perf_counter

import click

from dissector.analysis.facts import system_order
from dissector.capture.files.feed import OPERATOR, is_live, is_udp
from dissector.capture.files.sockets import Outlet, UdpName, udp_names
from dissector.cli.inputs import Inputs
from dissector.cli.options import input_options
from dissector.cli.terminal import say
from dissector.output.replay import DatagramPicker, Replayer
from dissector.problems import AstxError
from dissector.text import counted, printable

_EXAMPLES = """\b
Examples:
  astx replay radar.pcap udp://192.0.2.7:8600
  astx replay radar.pcap udp://239.0.0.1:8600 --interface 192.0.2.1 --now --loop
  astx replay day.ff udp://127.0.0.1:8600 -Y 'cat == 48' --speed 10"""

_SECONDS_BETWEEN_LINES = 30  # of progress, where standard error is no terminal
_LONG_SILENCE = 10  # seconds
_NOTABLY_LATE = 0.25
_STATUS_WIDTH = 79


def _destination(_: object, __: object, text: str) -> UdpName:
    if not is_udp(text):
        raise AstxError("say last where to send, as in: astx replay FILE udp://192.0.2.7:8600; there is no default")
    name, *others = udp_names(text)
    if name.address.is_unspecified or name.source or others:
        raise AstxError(f"name one address to send to, such as udp://127.0.0.1:{name.port}, not {printable(text)}")
    return name


def _speed(_: object, __: object, text: str) -> float:
    with suppress(ValueError):
        if (speed := math.inf if text.lower() == "max" else float(text.lower().removesuffix("x"))) > 0:
            return speed
    raise AstxError(f"--speed takes a number above 0, such as 0.5 or 10, or max, not {text!r}")


@click.command("replay", short_help="Send a recording to a test system, at its own pace.", epilog=_EXAMPLES)
@input_options
@click.argument("destination", metavar="udp://ADDRESS:PORT", callback=_destination)
@click.option("--speed", default="1", metavar="N", callback=_speed, help="Play N times as fast, or at max.")
@click.option("--loop", is_flag=True, help="Start again at the end, until Ctrl-C or --duration.")
@click.option("--now", is_flag=True, help="Shift the records' times of day to the present.")
@click.option("--ttl", type=click.IntRange(0, 255), metavar="N", help="For multicast the default is 1: no router.")
@click.option("--broadcast", is_flag=True, help="Allow a broadcast address.")
def command(
    inputs: Inputs, destination: UdpName, speed: float, loop: bool, now: bool, ttl: int | None, broadcast: bool
) -> int:
    """Send each datagram's payload, unchanged, at its recorded time. Only the address that you give is sent to."""
    _refuse_mistakes(inputs, destination, loop, ttl)
    live = inputs.options.live
    inputs.options = replace(inputs.options, live=live._replace(interface=None), with_keep_alives=True)
    inputs.show_progress = False
    destination = destination._replace(interface=live.interface or destination.interface)
    status = _Status(live.duration)
    with closing(Outlet(destination, ttl, broadcast)) as outlet:
        say(f"sending to {destination.address}, port {destination.port}; Ctrl-C stops")
        replayer, picker = Replayer(outlet.send, speed, now, status.tick), DatagramPicker(inputs.take_filter(), now)
        try:
            replayer.play(lambda: inputs.results(picker), loop)
        finally:
            status.clear()
            _sum_up(replayer, is_paced=speed < math.inf and not any(map(is_live, inputs.files)))
    has_failed = replayer.too_long > 0 or not replayer.sent
    return max(inputs.finish(summary=not loop, matched=replayer.matched), int(has_failed))


def _refuse_mistakes(inputs: Inputs, destination: UdpName, loop: bool, ttl: int | None) -> None:
    if loop and any(map(is_live, inputs.files)):
        raise AstxError("--loop needs a file, since a pipe or a socket can't be read again")
    if ttl == 0 and not destination.address.is_multicast:
        raise AstxError("--ttl 0 is for a multicast group, which it keeps on this computer")
    for heard in (name for file in inputs.files if is_udp(file) for name in udp_names(file)):
        if heard.port == destination.port and (heard.address == destination.address or heard.address.is_unspecified):
            raise AstxError("astx could hear what it sends, and send it again without end; use another port")


class _Status:
    """Shows how far the replay is, and stops it when its time is up or the operator has ended the feed."""

    def __init__(self, duration: float | None) -> None:
        self._duration, self._is_terminal = duration or math.inf, sys.stderr.isatty()
        self._next_line = 0.0

    def tick(self, replayer: Replayer) -> None:
        now = perf_counter()
        elapsed = max(0, now - replayer.started) if replayer.started else 0
        replayer.is_stopped |= OPERATOR.has_ended_feed or elapsed >= self._duration
        text = f"sent {counted(replayer.sent, 'datagram')} in {elapsed:,.0f} s"
        if replayer.due - now > _LONG_SILENCE:
            text += f"; the next is due in {replayer.due - now:,.0f} s"
        if self._is_terminal:
            self._overwrite(f"astx: {text}")
        elif elapsed >= self._next_line + _SECONDS_BETWEEN_LINES:
            self._next_line = elapsed
            say(text)

    def clear(self) -> None:
        if self._is_terminal:
            self._overwrite("")

    def _overwrite(self, text: str) -> None:
        with suppress(OSError):
            print(text[:_STATUS_WIDTH].ljust(_STATUS_WIDTH), end="\r", file=sys.stderr, flush=True)


def _sum_up(replayer: Replayer, is_paced: bool) -> None:
    if replayer.sent:
        seconds = perf_counter() - replayer.started
        say(f"sent {counted(replayer.sent, 'datagram')} in {seconds:,.1f} s")
    if replayer.too_long:
        say(f"left out {counted(replayer.too_long, 'payload')} that no UDP datagram can hold")
    if is_paced and replayer.worst_lateness > _NOTABLY_LATE:
        say(f"could not always keep the pace: the latest datagram left {replayer.worst_lateness:,.2f} s after its time")
    if replayer.other_clocks:
        names = ", ".join(name or "(unnamed)" for name in sorted(replayer.other_clocks, key=system_order)[:8])
        say(f"--now shifts all times alike, and some of {names} are over a minute from the first; -Y picks one sensor")
