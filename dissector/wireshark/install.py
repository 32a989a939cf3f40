"""Wireshark on this machine: where its personal plugins and profiles go, and whether it loads ours.

Our profile has columns, colours and filter buttons. The first line of each of its files holds a digest of the rest. So
a file that was edited, by hand or in Wireshark, is known without any record of what was installed, and is the user's.
"""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path

from dissector.analysis.transactions import Kind
from dissector.definitions.roles import role_paths
from dissector.outfile import atomic_output
from dissector.problems import AstxError
from dissector.wireshark.plugin import FIRST_LINE

PROFILE_NAME = "ASTERIX"

_ERROR, _WARNING = 'astx.fault == "error"', 'astx.fault == "warning"'
_REQUEST = f"astx.007.{role_paths(7, 'message_type')[0][0]} >= {int(Kind.POSITION)}"

_COLUMNS = {
    "No.": "%m",
    "Time": "%t",
    "Source": "%s",
    "Sensor": "%Cus:astx.sensor:0:R",
    "Address": "%Cus:astx.address:0:R",
    "Callsign": "%Cus:astx.callsign:0:R",
    "Code": "%Cus:astx.squawk:0:R",
    "Level": "%Cus:astx.level:0:R",
    "REF": "%Cus:astx.ref:0:R",
    "Info": "%i",
}
# A filter, and its background and text as RGB. The first that matches counts.
_COLOURS = {
    "ASTERIX error": (_ERROR, "a40000", "ffffff"),
    "ASTERIX warning": (_WARNING, "ffe066", "000000"),
    "CAT007 request": (_REQUEST, "c8e1ff", "000000"),
    "Lost TCP segment": ("tcp.analysis.lost_segment", "12272e", "f78787"),
    "Not ASTERIX": ("!astx", "f0f0f0", "707070"),
}
# A filter, and its tooltip.
_BUTTONS = {
    "ASTERIX": ("astx", "Only ASTERIX"),
    "Faults": ("astx.fault", "Any error or warning"),
    "Errors": (_ERROR, "Only errors"),
    "REF": ("astx.ref", "Records with subitems in a Reserved Expansion Field"),
    "CAT007": ("astx.007", "Requests for interrogations, and their answers"),
    "Emergency": ('astx.squawk in {"7500", "7600", "7700"}', "The emergency codes of Mode 3/A"),
}


def _profile_lines() -> dict[str, list[str]]:
    """By the name of their file."""
    columns = ", ".join(f'"{title}", "{form}"' for title, form in _COLUMNS.items())
    colours = [f"@{name}@{wanted}@{_rgb(back)}{_rgb(text)}" for name, (wanted, back, text) in _COLOURS.items()]
    rows = (("TRUE", label, *button) for label, button in _BUTTONS.items())
    buttons = [",".join('"' + cell.replace('"', r"\x22") + '"' for cell in row) for row in rows]
    return {"preferences": [f"gui.column.format: {columns}"], "colorfilters": colours, "dfilter_buttons": buttons}


def _rgb(colour: str) -> str:
    """Wireshark gives each of red, green and blue 16 bits."""
    return f"[{','.join(str(octet * 0x101) for octet in bytes.fromhex(colour))}]"


class Profile:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._texts = {folder / name: _stamped("\n".join(lines) + "\n") for name, lines in _profile_lines().items()}

    def edited(self) -> list[Path]:
        """The files that stand where ours would, and are not as we wrote them."""
        return [path for path in self._texts if path.exists() and not _is_ours(path)]

    def state(self) -> str:
        if edited := self.edited():
            return f"installed, with your edits to {', '.join(path.name for path in edited)}"
        if all(_text_of(path) == text for path, text in self._texts.items()):
            return "current"
        state = "out of date" if any(map(_is_ours, self._texts)) else "not installed"
        return f"{state}; run: astx wireshark install"

    def install(self) -> None:
        _make_folder(self.folder)
        edited = self.edited()
        for path, text in self._texts.items():
            if path not in edited:
                with atomic_output(path) as stream:
                    stream.write(text.encode())

    def uninstall(self) -> list[Path]:
        """Returns what it has removed. The folder stays if anything else is in it."""
        ours = list(filter(_is_ours, self._texts))
        for path in ours:
            with _trying("remove", path):
                path.unlink()
        if ours:
            with suppress(OSError):
                self.folder.rmdir()
        return ours


def _stamped(body: str) -> str:
    digest = sha256(body.encode()).hexdigest()[:16]
    return f"# Written by astx, which renews or removes it only while it is unchanged: {digest}\n{body}"


def _is_ours(path: Path) -> bool:
    text = _text_of(path)
    return text == _stamped(text.partition("\n")[2])


def _text_of(path: Path, encoding: str = "utf-8") -> str:
    with suppress(OSError):
        if path.is_file():
            return path.read_text(encoding, "replace")
    return ""


def _make_folder(folder: Path) -> None:
    with _trying("make the folder", folder):
        folder.mkdir(parents=True, exist_ok=True)


@contextmanager
def _trying(verb: str, path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise AstxError(f"cannot {verb} {path}: {error.strerror}") from None


FILE_NAME = "astx.lua"
_MARK = FIRST_LINE.partition(":")[0] + ":"
_PATIENCE_SECONDS = 120


@dataclass(frozen=True)
class Wireshark:
    """`tshark` and `version` are None where there is no tshark that answers and uses these folders.

    `folder` is where astx installs. Wireshark also loads what is in `other_folders`, and in the subfolders of each.
    """

    tshark: str | None
    version: str | None
    has_lua: bool
    folder: Path
    configuration: Path
    other_folders: tuple[Path, ...] = ()

    @property
    def plugin(self) -> Path:
        return self.folder / FILE_NAME

    @property
    def profile(self) -> Profile:
        return Profile(self.configuration / "profiles" / PROFILE_NAME)

    def is_installed(self) -> bool:
        """Somebody else's file of the same name raises AstxError."""
        with _trying("read", self.plugin), suppress(FileNotFoundError):
            if self.plugin.read_text("utf-8-sig", "replace").startswith(_MARK):
                return True
            raise AstxError(f"{self.plugin} was not written by astx, so it is left alone; move it away first")
        return False

    def copies(self) -> dict[Path, str]:
        """The text of each copy of our plugin that Wireshark would load, whatever its file is called."""
        files = (file for folder in (self.folder, *self.other_folders) for file in _lua_files(folder))
        return {file: text for file in files if (text := _text_of(file, "utf-8-sig")).startswith(_MARK)}

    def install(self, text: str) -> None:
        self.is_installed()
        _make_folder(self.folder)
        with atomic_output(self.plugin) as stream:
            stream.write(text.encode())

    def uninstall(self) -> bool:
        """False if there was nothing to remove."""
        if was_installed := self.is_installed():
            with _trying("remove", self.plugin):
                self.plugin.unlink()
        return was_installed

    def why_not_loaded(self, version: str) -> str | None:
        """None if tshark runs that version of the plugin to its last line. Its exit status is 0 either way."""
        assert self.tshark
        listed, complaints = _ask(self.tshark, "-G", "plugins")
        if any(version in map(str.strip, line.split("\t")) for line in listed.splitlines()):
            return None
        if not self.has_lua:
            return "this Wireshark was built without Lua"
        if about_us := [line.strip() for line in complaints.splitlines() if "astx" in line.lower()]:
            return about_us[0].removeprefix("tshark: ")
        if sys.platform != "win32" and os.geteuid() == 0:
            return "Wireshark 4.4 and later load no personal plugin for root; install it and run it as an ordinary user"
        return "it doesn't list the plugin; Lua may be switched off in init.lua, or the folder out of its reach"


def find_wireshark() -> Wireshark:
    tshark = shutil.which("tshark") or next(filter(None, map(shutil.which, _usual_tsharks())), None)
    about = _ask(tshark, "--version")[0] if tshark else ""
    version = re.search(r"TShark \(Wireshark\) (\d+(?:\.\d+)+)", about)
    unasked = Wireshark(None, None, False, usual_folder(), _usual_configuration(), _usual_other_folders())
    if not (tshark and version):
        return unasked
    listed = re.findall(r"^([^:\n]+):\s*(\S.*?)\s*$", _ask(tshark, "-G", "folders")[0], re.MULTILINE)
    named = {name: Path(folder) for name, folder in listed}
    folder = named.get("Personal Lua Plugins", unasked.folder)
    if _portable_folder() and folder != unasked.folder:
        return unasked  # as on Linux, whose own Wireshark knows nothing of that variable
    configuration = named.get("Personal configuration", unasked.configuration)
    others = [named["Global Lua Plugins"]] if "Global Lua Plugins" in named else []
    has_lua = not re.search(r"without\s+Lua|-Lua\b", about)
    return Wireshark(tshark, version[1], has_lua, folder, configuration, (*others, configuration / "plugins"))


def usual_folder() -> Path:
    """The personal plugin folder by Wireshark's manual. macOS has it where Linux does."""
    if sys.platform == "win32" or _portable_folder():
        return _usual_configuration() / "plugins"
    return _home() / ".local/lib/wireshark/plugins"


def _portable_folder() -> str | None:
    """Portable Wireshark names its personal folder so. It is the folder itself, not one that holds "Wireshark"."""
    return os.environ.get("WIRESHARK_APPDATA")


def _usual_configuration() -> Path:
    if named := os.environ.get("WIRESHARK_CONFIG_DIR") or _portable_folder():
        return Path(named).absolute()
    if sys.platform == "win32":
        return Path(os.environ.get("APPDATA") or _home() / "AppData/Roaming", "Wireshark")
    current, old = Path(os.environ.get("XDG_CONFIG_HOME") or _home() / ".config", "wireshark"), _home() / ".wireshark"
    return old if old.is_dir() and not current.is_dir() else current


def _home() -> Path:
    try:
        return Path.home()
    except RuntimeError:
        raise AstxError("there is no home folder; write the plugin with astx wireshark generate -o FILE") from None


def _usual_other_folders() -> tuple[Path, ...]:
    """Beside the program on Windows; elsewhere, where older versions of Wireshark kept personal plugins."""
    if _portable_folder():
        return ()
    if sys.platform == "win32":
        return tuple(Path(tshark).with_name("plugins") for tshark in _usual_tsharks())
    return _home() / ".config/wireshark/plugins", _home() / ".wireshark/plugins"


def _lua_files(folder: Path) -> Iterator[Path]:
    seen = set()
    for parent, inside, names in os.walk(folder, followlinks=True):
        if (real := os.path.realpath(parent)) in seen:  # a link may lead in a circle
            inside.clear()
            continue
        seen.add(real)
        yield from (Path(parent, name) for name in sorted(names) if name.lower().endswith(".lua"))


def _usual_tsharks() -> list[str]:
    """The installers for Windows and macOS don't put it on the PATH."""
    if sys.platform == "win32":
        folders = filter(None, map(os.environ.get, ("ProgramW6432", "ProgramFiles", "ProgramFiles(x86)")))
        return [str(Path(folder, "Wireshark", "tshark.exe")) for folder in folders]
    return ["/Applications/Wireshark.app/Contents/MacOS/tshark"]


def _ask(tshark: str, *arguments: str) -> tuple[str, str]:
    """Standard output and standard error."""
    try:
        done = subprocess.run(
            [tshark, *arguments],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="surrogateescape",
            timeout=_PATIENCE_SECONDS,
        )
    except (OSError, subprocess.TimeoutExpired):
        return "", ""
    return done.stdout, done.stderr
