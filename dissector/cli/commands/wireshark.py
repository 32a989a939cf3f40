"""astx wireshark: the plugin."""

import sys
from collections.abc import Iterator

import click

from dissector.cli.options import definition_options, spec_files
from dissector.cli.terminal import say
from dissector.definitions.catalogue import Catalogue
from dissector.outfile import atomic_output, output_kind
from dissector.text import printable
from dissector.wireshark.install import PROFILE_NAME, Wireshark, find_wireshark
from dissector.wireshark.plugin import generate, header_value

_all_categories = click.option(
    "--all-categories", is_flag=True, help="Add libasterix's categories, which otherwise go to Wireshark's dissector."
)


_EXAMPLES = """\b
Examples:
  astx wireshark install
  astx wireshark install --spec vendor.ast --edition 021=2.1
  astx wireshark generate --all-categories -o astx.lua
"""


@click.group("wireshark", epilog=_EXAMPLES)
def command() -> None:
    """Install or write the Wireshark plugin."""


@command.command("install")
@_all_categories
@definition_options
def _install(catalogue: Catalogue, all_categories: bool) -> int:
    """Install the plugin and the profile ASTERIX, and check that the plugin loads.

    --edition and --ref-edition set the defaults of its preferences. Your edits to the profile are kept.
    WIRESHARK_APPDATA names the personal folder of a portable Wireshark.
    """
    wireshark, text = find_wireshark(), generate(catalogue, all_categories)
    wireshark.install(text)
    print(printable(f"Installed {wireshark.plugin}"))
    wireshark.profile.install()
    print(printable(f"Installed the profile {PROFILE_NAME} in {wireshark.profile.folder}"))
    for path in wireshark.profile.edited():
        print(printable(f"Kept {path}, which you have edited; delete it and install again for ours"))
    print(f"For its columns, colours and buttons, choose {PROFILE_NAME} under Edit > Configuration Profiles.")
    others = [path for path in wireshark.copies() if path != wireshark.plugin]
    for path in others:
        say(f"there is another copy, and Wireshark uses only one; delete {path}")
    if not wireshark.tshark:
        say("its tshark was not found, so it is unchecked; in Wireshark, look under Help > About Wireshark > Plugins")
    elif reason := wireshark.why_not_loaded(header_value(text, "Version")):
        say(f"tshark {wireshark.version} does not load it: {reason}")
        return 1
    else:
        print(f"tshark {wireshark.version} loads it. Restart Wireshark, or press Ctrl+Shift+L in it.")
    return 0


@command.command("uninstall")
def _uninstall() -> None:
    """Remove the plugin, and those files of the profile that you have not edited."""
    wireshark = find_wireshark()
    print(printable(f"Removed {wireshark.plugin}" if wireshark.uninstall() else f"There is no {wireshark.plugin}"))
    for path in wireshark.profile.uninstall():
        print(printable(f"Removed {path}"))
    if wireshark.profile.folder.exists():
        print(printable(f"Kept {wireshark.profile.folder}, which holds what you or Wireshark wrote there"))
    for path in wireshark.copies():
        say(f"Wireshark still loads another copy; delete it yourself: {path}")


@command.command("status")
def _status() -> None:
    """Show Wireshark's version, each copy of the plugin that it loads, and whether that is current."""
    wireshark = find_wireshark()
    for name, value in _report(wireshark):
        print(printable(f"{name + ':':11}{value}"))


@command.command("generate")
@click.option("-o", "--output", metavar="FILE", default="-", help="Write to FILE, not to standard output.")
@_all_categories
@definition_options
def _generate(catalogue: Catalogue, all_categories: bool, output: str) -> None:
    """Write the plugin, to copy to any machine with Wireshark."""
    if output != "-":
        output_kind(output, "-o", "lua", otherwise="lua")
    text = generate(catalogue, all_categories).encode()
    if output == "-":
        sys.stdout.buffer.write(text)
        return
    with atomic_output(output, spec_files()) as stream:
        stream.write(text)


def _report(wireshark: Wireshark) -> Iterator[tuple[str, str]]:
    yield "Wireshark", f"{wireshark.version} ({wireshark.tshark})" if wireshark.tshark else "tshark was not found"
    yield "Folder", str(wireshark.folder)
    yield "Profile", wireshark.profile.state()
    wireshark.is_installed()  # complains of somebody else's file under our name
    copies = wireshark.copies()
    if not copies:
        yield "Plugin", "not installed; run: astx wireshark install"
        return
    standard, (path, text) = generate(), next(iter(copies.items()))
    if len(copies) > 1:
        yield "Plugin", f"{len(copies)} copies, which is an error: Wireshark uses only one; delete the others"
        yield from (("Copy", f"{path} is {_state(text, standard)}") for path, text in copies.items())
        return
    yield "Plugin", _state(text, standard)
    if path != wireshark.plugin:
        yield "File", str(path)
    yield "Holds", header_value(text, "Holds")
    if wireshark.tshark:
        reason = wireshark.why_not_loaded(header_value(text, "Version"))
        yield "Loads", f"no: {reason}" if reason else "yes"


def _state(text: str, standard: str) -> str:
    if header_value(text, "Version").startswith(header_value(standard, "Version") + "+"):
        return "current, with options or definitions of your own; install again after you change those"
    return "current" if text == standard else "out of date; run: astx wireshark install"
