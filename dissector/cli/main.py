"""The `astx` command: finds the subcommand, and turns every way of ending into an exit status."""

import errno
import gc
import io
import os
import sys
from importlib import import_module
from typing import NoReturn

import click

from dissector.cli.interrupts import Interrupts
from dissector.cli.terminal import say, silence
from dissector.problems import AstxError
from dissector.reader.processes import tune_interpreter

_COMMANDS = (
    *("dump", "diagnose", "check", "stats", "diff", "explain"),
    *("layout", "encode", "export", "plot", "report", "rewrite", "replay", "wireshark"),
)
_INTERRUPTED = 130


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
