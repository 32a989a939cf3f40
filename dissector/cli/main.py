"""The `astx` command: finds the subcommand, and turns every way of ending into an exit status."""

import errno
import gc
import io
import os
import signal
import sys
import time
from contextlib import suppress
from importlib import import_module
from types import FrameType
from typing import NoReturn

import click

from dissector.capture.files.feed import OPERATOR
from dissector.cli.terminal import say, silence
from dissector.problems import AstxError
from dissector.reader.pool import tune_interpreter

_COMMANDS = (
    *("dump", "diagnose", "check", "stats", "diff", "explain"),
    *("layout", "encode", "export", "plot", "report", "rewrite", "replay", "wireshark"),
)
_INTERRUPTED = 128 + signal.SIGINT
_FINISHING = b"astx: interrupted; finishing with what has come. Another Ctrl-C stops at once\n"
# Windows has no SIGHUP. There a closed console raises SIGTERM, which nothing else sends.
_HANGUP: int = getattr(signal, "SIGHUP", signal.SIGTERM)
_CTRL_CLOSE_EVENT, _CTRL_SHUTDOWN_EVENT = 2, 6
_CLOSING_SECONDS = 60  # more than Windows grants


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            from dissector.text import suggestion

            hint = f"; to read that file: astx dump {cmd_name}" if os.path.lexists(cmd_name) else ""
            raise AstxError(f"there is no command {cmd_name!r}{hint or suggestion(cmd_name, _COMMANDS)}")
        command: click.Command = import_module(f"dissector.cli.commands.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> object:
        """click would answer Ctrl-C with a blank line, and a closed pipe with status 1."""
        try:
            status = super().invoke(ctx)
            sys.stdout.flush()
        except KeyboardInterrupt:
            return _INTERRUPTED
        except OSError as error:
            return _status_after(error)
        return status


def _status_after(error: OSError) -> int:
    silence(sys.stdout)
    # Windows reports a closed pipe as EINVAL.
    if error.errno == errno.EPIPE or (os.name == "nt" and error.errno == errno.EINVAL and not error.filename):
        return 0
    say(f"{error.filename or 'input or output failed'}: {error.strerror or error}")
    return 2


def _stand_in_for_closed_streams() -> None:
    """Messages may be lost, but data may not: a descriptor that is open for reading refuses it."""
    if sys.stdout is None:
        sys.stdout = os.fdopen(os.open(os.devnull, os.O_RDONLY), "w")
    if sys.stderr is None:
        sys.stderr = os.fdopen(os.open(os.devnull, os.O_WRONLY), "w", errors="replace")


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(package_name="asterix-dissector", prog_name="astx")
def cli() -> None:
    """Dissect ASTERIX, with the contents of Reserved Expansion Fields. Start with: astx dump FILE"""


def main() -> NoReturn:
    tune_interpreter()
    _stand_in_for_closed_streams()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    interrupts = Interrupts()
    try:
        status = cli.main(prog_name="astx", standalone_mode=False, windows_expand_args=False)
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        status = 2
    except click.ClickException as error:
        context = getattr(error, "ctx", None)
        say(" ".join(error.format_message().split()) + (f" (see {context.command_path} --help)" if context else ""))
        status = 2
    except AstxError as error:
        say(str(error))
        status = 2
    except OSError as error:
        status = _status_after(error)
    except (KeyboardInterrupt, click.Abort):
        status = _INTERRUPTED
    gc.freeze()  # spares the last collection
    sys.exit(interrupts.exit_status(status if isinstance(status, int) else 0))


class Interrupts:
    """Takes over Ctrl-C, SIGTERM and the loss of the terminal. What the caller has us ignore, as nohup does, stays so.

    A pipe or a socket has no end of its own, so there the first signal only ends the feed, and the command finishes
    with what has come. Any other raises KeyboardInterrupt, which stops the command and removes its temporary files.
    """

    def __init__(self) -> None:
        self._signal: int | None = None
        self._was_asked = False  # to stop, by someone who may ask again
        self._terminals = [stream for stream in (sys.stdout, sys.stderr) if stream.isatty()]
        OPERATOR.say = say
        for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"):  # the last is Windows's Ctrl-Break
            if (number := getattr(signal, name, None)) and signal.getsignal(number) != signal.SIG_IGN:
                signal.signal(number, self._handle)
        if sys.platform == "win32":
            import ctypes

            self._on_event = ctypes.WINFUNCTYPE(ctypes.c_int, ctypes.c_uint)(_on_console_event)  # must stay alive
            ctypes.windll.kernel32.SetConsoleCtrlHandler(self._on_event, True)

    def exit_status(self, status: int) -> int:
        """The status for a shell. After SIGTERM or SIGHUP we end by that signal, as a service manager expects."""
        if self._signal is not None and self._signal != signal.SIGINT and os.name != "nt":
            signal.signal(self._signal, signal.SIG_DFL)
            signal.raise_signal(self._signal)
        return status if self._signal is None else _INTERRUPTED

    def _handle(self, number: int, frame: FrameType | None) -> None:
        is_first = self._signal is None
        if number == _HANGUP:
            self._leave_dead_terminals()
            if not is_first:  # the shell and the kernel each send one, and a logout may add it to SIGTERM
                return
        is_repeated = self._was_asked
        self._signal, self._was_asked = number, number != _HANGUP
        if is_repeated:
            with suppress(OSError, ValueError):
                silence(sys.stdout)  # else the exit would wait for a reader to take what is buffered
        if is_repeated or not OPERATOR.can_end_feed:
            raise KeyboardInterrupt
        OPERATOR.has_ended_feed = True
        with suppress(OSError, ValueError):  # not `say`: we may have interrupted a write to the same stream
            os.write(sys.stderr.fileno(), b"\n" * sys.stderr.isatty() + _FINISHING)

    def _leave_dead_terminals(self) -> None:
        """A write to one would fail, and so end the command before its files are written."""
        for stream in self._terminals:
            with suppress(OSError, ValueError):
                if os.name == "nt" or not stream.isatty():
                    silence(stream)


def _on_console_event(event: int) -> bool:
    """Windows calls this in a thread of its own, and ends the process when it returns. So it waits for our own end."""
    if event not in (_CTRL_CLOSE_EVENT, _CTRL_SHUTDOWN_EVENT):
        return False
    signal.raise_signal(_HANGUP)
    time.sleep(_CLOSING_SECONDS)
    return True
