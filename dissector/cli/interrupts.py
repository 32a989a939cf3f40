"""What Ctrl-C and SIGTERM do.

A pipe or a socket has no end of its own, so there the first signal only ends the feed, and the command finishes with
what has come. Any other raises KeyboardInterrupt, which stops the command and removes its temporary files on the way.
"""

import os
import signal
import sys
from contextlib import suppress
from types import FrameType

from dissector.capture.files.arriving import OPERATOR
from dissector.cli.terminal import say, silence

_FINISHING = b"astx: interrupted; finishing with what has come. Another Ctrl-C stops at once\n"


class Interrupts:
    """Takes over the signals. One that the caller has us ignore stays ignored."""

    def __init__(self) -> None:
        self._signal: int | None = None
        OPERATOR.say = say
        for name in ("SIGINT", "SIGTERM", "SIGBREAK"):  # the last is Windows's Ctrl-Break
            if (number := getattr(signal, name, None)) and signal.getsignal(number) != signal.SIG_IGN:
                signal.signal(number, self._handle)

    def exit_status(self, status: int) -> int:
        """The status that a shell expects. After SIGTERM we end by that signal, as a service manager expects."""
        if self._signal == signal.SIGTERM and os.name != "nt":
            signal.signal(signal.SIGTERM, signal.SIG_DFL)
            signal.raise_signal(signal.SIGTERM)
        return status if self._signal is None else 128 + signal.SIGINT

    def _handle(self, number: int, frame: FrameType | None) -> None:
        is_first, self._signal = self._signal is None, number
        if not is_first:
            with suppress(OSError, ValueError):
                silence(sys.stdout)  # else the exit would wait for a reader to take what is buffered
        if not (is_first and OPERATOR.can_end_feed):
            raise KeyboardInterrupt
        OPERATOR.has_ended_feed = True
        with suppress(OSError, ValueError):  # not `say`: we may have interrupted a write to the same stream
            os.write(sys.stderr.fileno(), b"\n" * sys.stderr.isatty() + _FINISHING)
