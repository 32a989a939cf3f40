"""The command in this process, for tests that don't need a real one. tests/support.py starts that."""

from contextlib import chdir
from subprocess import CompletedProcess

from click.testing import CliRunner

from dissector.cli.main import cli
from dissector.problems import AstxError
from tests.support import ROOT


def called(*arguments, stdin=b"", cwd=ROOT):
    """As `astx` gives it: a wrong call is status 2 and a message."""
    with chdir(cwd):
        done = CliRunner().invoke(cli, list(map(str, arguments)), stdin, standalone_mode=False)
    if isinstance(done.exception, AstxError):
        return CompletedProcess(arguments, 2, done.stdout, f"{done.stderr}astx: {done.exception}\n")
    if done.exception:
        raise done.exception
    return CompletedProcess(arguments, done.return_value or 0, done.stdout, done.stderr)
