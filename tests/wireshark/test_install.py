"""install, status and uninstall, always in a temporary home."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from dissector.cli.commands.wireshark import command
from dissector.definitions.library import cache_folder
from dissector.wireshark import install
from tests.support import astx
from tests.wireshark.octets import REPORT, REQUEST, block
from tests.wireshark.support import IS_ROOT, PLUGIN, open_folder, write_pcap

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the temporary home is laid out as on Linux and macOS")


class Home:
    def __init__(self, tshark=None):
        """With only that tshark on the PATH."""
        self.path, tools = open_folder(), open_folder()
        self.folder = self.path / ".local/lib/wireshark/plugins"
        self.plugin = self.folder / "astx.lua"
        self.profile = self.path / "wireshark/profiles/ASTERIX"
        self.environment = {"HOME": str(self.path), "XDG_CONFIG_HOME": str(self.path), "PATH": str(tools)}
        self.environment["ASTX_CACHE_DIR"] = str(cache_folder())
        for name, tool in (("tshark", tshark), ("setpriv", shutil.which("setpriv"))):
            if tool:
                (tools / name).symlink_to(tool)

    def run(self, *arguments):
        """In this process, so that the standard plugin is generated only once."""
        umask = os.umask(0o022)  # tshark may run as another user
        try:
            done = CliRunner().invoke(command, arguments, env=self.environment, standalone_mode=False)
        finally:
            os.umask(umask)
        assert done.exception is None
        return subprocess.CompletedProcess(arguments, done.return_value or 0, done.stdout, done.stderr)


def test_install_status_and_uninstall(each_tshark, monkeypatch):
    home = Home(each_tshark.executable)
    done = home.run("install")
    assert (done.returncode, done.stderr) == (0, "")
    assert "loads it" in done.stdout
    assert home.plugin.read_bytes() == PLUGIN.read_bytes()
    monkeypatch.setitem(each_tshark.environment, "HOME", str(home.path))
    assert "CAT048 1 record: DLH65A" in each_tshark.call("-r", write_pcap([REPORT])).stdout

    monkeypatch.setitem(each_tshark.environment, "WIRESHARK_CONFIG_DIR", str(home.profile.parent.parent))
    listed = each_tshark.call("-C", "ASTERIX", "-r", write_pcap([REPORT]))
    assert (listed.stdout.split()[3:8], listed.stderr) == (["1/2", "DLH65A", "-1", "M5N", "CAT048"], "")
    colours = ("-C", "ASTERIX", "--color", "-T", "fields", "-e", "frame.coloring_rule.name")
    listed = each_tshark.call(*colours, "-r", write_pcap([REPORT, REPORT[:-1], block(48, ""), REQUEST]))
    assert listed.stdout.splitlines() == ["", "ASTERIX error", "ASTERIX warning", "CAT007 request"]

    status = dict(line.split(":", 1) for line in home.run("status").stdout.splitlines())
    assert status["Wireshark"].split()[0] in each_tshark.call("--version").stdout
    assert [status[name].strip() for name in ("Folder", "Plugin", "Loads")] == [str(home.folder), "current", "yes"]

    (home.folder / "other.lua").touch()
    assert home.run("uninstall").returncode == 0
    assert [path.name for path in home.folder.iterdir()] == ["other.lua"]
    assert not home.profile.exists()


def test_edits_to_the_profile_are_kept():
    home = Home()
    other = home.profile.with_name("Mine") / "preferences"
    other.parent.mkdir(parents=True)
    other.write_text("gui.layout_type: 3\n")
    home.run("install")
    colours = home.profile / "colorfilters"
    colours.write_text(edited := colours.read_text() + "@Mine@udp@[0,0,0][65535,65535,65535]\n")
    assert f"Kept {colours}" in home.run("install").stdout
    assert "your edits to colorfilters" in home.run("status").stdout
    home.run("uninstall")
    left = {path: path.read_text() for path in home.path.rglob("*") if path.is_file()}
    assert left == {colours: edited, other: "gui.layout_type: 3\n"}


def test_a_portable_wireshark_gets_both(tshark):
    home = Home(tshark.executable)
    portable = home.path / "USB stick/Data"
    home.environment["WIRESHARK_APPDATA"] = str(portable)
    assert home.run("install").returncode == 0
    written = {path.parent for path in home.path.rglob("*") if path.is_file()}
    assert written == {portable / "plugins", portable / "profiles/ASTERIX"}
    home.run("uninstall")
    assert not any(path.is_file() for path in home.path.rglob("*"))


def test_status_tells_a_stale_copy_from_a_customised_one():
    home = Home()
    assert "not installed" in home.run("status").stdout
    home.run("install", "--edition", "021=2.1")
    assert "current, with options" in home.run("status").stdout
    home.plugin.write_text(PLUGIN.read_text().replace("-- Version: ", "-- Version: 0"))
    assert "out of date" in home.run("status").stdout


def test_status_finds_a_copy_in_any_folder_that_wireshark_loads(tshark):
    home = Home(tshark.executable)
    copies = [home.path / "wireshark/plugins/old.lua", home.folder / "4.0/radar/astx (1).lua"]
    for copy in copies:
        copy.parent.mkdir(parents=True)
        copy.write_text(PLUGIN.read_text().replace("-- Version: ", "-- Version: 0"))
    status = home.run("status").stdout
    assert "2 copies, which is an error" in status
    assert all(f"{copy} is out of date" in status for copy in copies)
    assert all(str(copy) in home.run("uninstall").stderr for copy in copies)


def test_without_tshark_it_installs_and_says_that_nothing_was_checked():
    home = Home()
    done = home.run("install")
    assert done.returncode == 0
    assert "tshark was not found" in done.stderr
    assert home.plugin.is_file()


@pytest.mark.parametrize("action", ["install", "uninstall"])
def test_somebody_else_s_file_is_left_alone(action):
    home = Home()
    home.folder.mkdir(parents=True)
    home.plugin.write_text("-- my own dissector\n")
    done = astx("wireshark", action, env=home.environment)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert home.plugin.read_text() == "-- my own dissector\n"


def test_a_plugin_that_does_not_load_is_reported(tshark):
    home = Home(tshark.executable)
    home.folder.mkdir(parents=True)
    (home.folder / "a.lua").write_text('Proto("astx", "Takes the name first")\n')
    (home.folder / "z.lua").write_text('pcall(Proto, "astx", "Or this one does")\n')
    for path in home.path.rglob("*"):
        path.chmod(0o755)
    done = home.run("install")
    assert done.returncode == 1
    assert "does not load it" in done.stderr


@pytest.mark.skipif(not IS_ROOT, reason="only root is refused")
def test_root_is_told_what_tshark_really_does(each_tshark):
    home = Home(each_tshark.real)
    done = home.run("install")
    listed = subprocess.run([each_tshark.real, "-G", "protocols"], capture_output=True, text=True, env=home.environment)
    loads = "\tastx" in listed.stdout
    assert (done.returncode, "for root" in done.stderr) == ((0, False) if loads else (1, True))


def test_the_usual_folder_on_windows(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setenv("APPDATA", "Roaming")
    assert install.usual_folder() == Path("Roaming", "Wireshark", "plugins")
    monkeypatch.setenv("WIRESHARK_APPDATA", "/stick/Data")
    assert install.usual_folder() == Path("/stick/Data/plugins")
