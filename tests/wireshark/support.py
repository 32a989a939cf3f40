"""Real tshark with the plugin loaded, and captures to give it."""

import atexit
import json
import os
import re
import shlex
import shutil
import subprocess
import tempfile
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import pytest

from dissector.capture.files.writer import CaptureWriter
from dissector.capture.payload import Payload
from dissector.definitions.catalogue import Catalogue
from dissector.wireshark.plugin import generate
from tests.capture.build import pcap
from tests.support import ROOT

PLUGIN = ROOT / "lua" / "astx.lua"
IS_ROOT = hasattr(os, "geteuid") and os.geteuid() == 0

# The system's tshark comes first. ASTX_TEST_TSHARKS lists further executables.
EXECUTABLES = ("tshark", *filter(None, os.environ.get("ASTX_TEST_TSHARKS", "").split(os.pathsep)))


def missing(reason):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


@cache
def _scratch():
    folder = Path(tempfile.mkdtemp(prefix="astx-tshark-"))
    folder.chmod(0o755)
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


def open_folder():
    """A new folder that an ordinary user can read, which pytest's are not."""
    folder = Path(tempfile.mkdtemp(dir=_scratch()))
    folder.chmod(0o755)
    return folder


def readable(path):
    if not IS_ROOT or _scratch() in Path(path).parents:
        return Path(path)
    copy = Path(shutil.copyfile(path, open_folder() / Path(path).name))
    copy.chmod(0o644)
    return copy


def written(catalogue, all_categories=False):
    path = open_folder() / "astx.lua"
    path.write_text(generate(catalogue, all_categories))
    path.chmod(0o644)
    return path


def write_pcap(payloads):
    """A new capture with a UDP datagram for each Payload, or bytes. Without addresses they go to port 8600."""
    path = open_folder() / "test.pcap"
    with path.open("wb") as stream:
        writer = CaptureWriter(stream)
        for frame, payload in enumerate(payloads, 1):
            writer.write(payload if isinstance(payload, Payload) else Payload(bytes(payload), frame, frame * 10**6))
        writer.close()
    path.chmod(0o644)
    return path


def write_frames(frames):
    """A new capture of Ethernet frames, a millisecond apart."""
    path = open_folder() / "test.pcap"
    path.write_bytes(pcap(frames))
    path.chmod(0o644)
    return path


def as_ordinary_user(program):
    if not IS_ROOT:
        return program
    script = open_folder() / Path(program).name
    ordinary = "setpriv --reuid=65534 --regid=65534 --clear-groups"
    script.write_text(f'#!/bin/sh\nexec {ordinary} {shlex.quote(program)} "$@"\n')
    script.chmod(0o755)
    return str(script)


class Tshark:
    """One tshark, with an empty home. Root is changed for an ordinary user, or 4.4 and later would load no plugin."""

    def __init__(self, executable="tshark"):
        self.real = shutil.which(executable) or missing(f"{executable} is not installed")
        home = open_folder()
        self.environment = {"HOME": str(home), "APPDATA": str(home), "WIRESHARK_CONFIG_DIR": str(home)}
        self.executable = as_ordinary_user(self.real)

    def call(self, *arguments):
        command = [self.executable, *map(str, arguments)]
        environment = {**os.environ, **self.environment}
        return subprocess.run(command, capture_output=True, encoding="utf-8", env=environment, timeout=240)

    def run(self, capture, *arguments, plugin=PLUGIN, prefs=None):
        """Standard output. `prefs` is such as {"cat021_edition": "2.1"}. Any complaint or Lua error fails the test."""
        settings = [word for name, value in (prefs or {}).items() for word in ("-o", f"astx.{name}:{value}")]
        done = self.call("-n", "-X", f"lua_script:{readable(plugin)}", *settings, "-r", readable(capture), *arguments)
        assert (done.returncode, done.stderr) == (0, ""), done.stderr[:2000]
        assert not (error := re.search(r"Lua Error.*|_ws\.lua\.error.*", done.stdout)), error[0]
        return done.stdout

    def columns(self, capture, names, *arguments, **options):
        """For each frame, the text of a column for each name, or for "info". No tree is on show."""
        forms = ['"Info","%i"' if name == "info" else f'"{name}","%Cus:{name}:0:U"' for name in names]
        listed = self.run(capture, "-T", "psml", "-o", f"gui.column.format:{','.join(forms)}", *arguments, **options)
        return [[cell.text or "" for cell in packet] for packet in ElementTree.fromstring(listed).iter("packet")]

    def frames(self, capture, display_filter, *arguments, **options):
        """The numbers of the frames that match."""
        output = self.run(capture, "-Y", display_filter, "-o", 'gui.column.format:"No.","%m"', *arguments, **options)
        return [int(line) for line in output.split()]

    def fields(self, capture, names, *arguments, **options):
        """For each frame, the values of those of `names` that it holds, as lists of text."""
        wanted = [word for name in names for word in ("-e", name)]
        output = self.run(capture, "-T", "json", *wanted, *arguments, **options)
        return [packet["_source"]["layers"] for packet in json.loads(output)]


system_tshark = cache(Tshark)


@cache
def registered(tshark):
    """The types of each name."""
    types = {}
    for line in tshark.call("-G", "fields", "-X", f"lua_script:{readable(PLUGIN)}").stdout.splitlines():
        if "\tastx." in line:
            _, _, name, field_type, *_ = line.split("\t")
            types.setdefault(name, set()).add(field_type)
    return types


def raw_blocks(path):
    data, at = path.read_bytes(), 0
    while at < len(data):
        yield data[at : (at := at + int.from_bytes(data[at + 1 : at + 3]))]


def rounds(cats):
    """How many runs of `nth_editions` it takes to see every edition and every REF."""
    return max(len(Catalogue().names(kind, cat)) for cat in cats for kind in ("cat", "re"))


def nth_editions(cats, number):
    """One run of tshark has one edition of each category, so all of them advance together."""
    known = [{cat: names for cat in cats if (names := Catalogue().names(kind, cat))} for kind in ("cat", "re")]
    return Catalogue((), *({cat: names[number % len(names)] for cat, names in it.items()} for it in known))
