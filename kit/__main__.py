"""Puts the kit together, and zips it as dist/astx-VERSION-windows.zip."""

import html
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

from markdown_it import MarkdownIt

from dissector.output.style import table
from kit.parts import Part, add_python, add_wheels, conda_python, sha256

CHECKOUT = Path(__file__).resolve().parent.parent
FILES = CHECKOUT / "kit" / "files"


def build() -> Path:
    version = tomllib.loads((CHECKOUT / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        kit, python = work / f"astx-{version}", work / "linux" / "bin" / "python"
        conda_python(work / "linux")
        parts = add_python(kit, work) + add_wheels(kit, work, CHECKOUT, python)
        _add_own_files(kit)
        _add_manual(kit / "manual")
        _compile(kit, python)
        _add_lists(kit, parts)
        return Path(shutil.make_archive(str(CHECKOUT / "dist" / f"{kit.name}-windows"), "zip", work, kit.name))


def _add_own_files(kit: Path) -> None:
    for file in (*FILES.glob("*.cmd"), FILES / "README.txt"):
        (kit / file.name).write_text(file.read_text("ascii"), "ascii", newline="\r\n")
    shutil.copy(FILES / "dropped.py", kit / "python")
    (kit / "pcaps").mkdir()
    for file in (CHECKOUT / "pcaps").iterdir():
        if file.is_file():
            shutil.copy(file, kit / "pcaps")
    generate = ["wireshark", "generate", "--all-categories", "-o", str(kit / "astx.lua")]
    subprocess.run([sys.executable, "-m", "dissector", *generate], cwd=CHECKOUT, check=True)


def _add_manual(manual: Path) -> None:
    """Each page also as HTML, since a browser is the one reader that every laptop has."""
    shutil.copytree(CHECKOUT / "docs", manual / "docs")
    for name in ("README.md", "pcaps/README.md"):
        (manual / name).parent.mkdir(exist_ok=True)
        shutil.copy(CHECKOUT / name, manual / name)
    markdown, frame = MarkdownIt("js-default"), (FILES / "page.html").read_text("utf-8")
    for page in manual.rglob("*.md"):
        body = markdown.render(page.read_text("utf-8"))
        body = re.sub(r'(href="[^":]*)\.md\b', r"\1.html", body).replace('lua/astx.lua">', '../astx.lua">')
        body = re.sub(r"<(h\d)>(.*)</h\d>", lambda it: f'<{it[1]} id="{_anchor(it[2])}">{it[2]}</{it[1]}>', body)
        page.with_suffix(".html").write_text(frame + body, "utf-8")


def _anchor(heading: str) -> str:
    words = html.unescape(re.sub(r"<[^>]*>", "", heading))
    return re.sub(r"[^\w -]", "", words.lower()).replace(" ", "-")


def _compile(kit: Path, python: Path) -> None:
    """A kit on a read-only stick can't keep its bytecode, and a zip doesn't keep the times that would validate it."""
    options = ["-q", "-j0", "--invalidation-mode", "unchecked-hash", "-s", str(kit)]
    subprocess.run([python, "-m", "compileall", *options, kit / "python" / "Lib"], check=True)


def _add_lists(kit: Path, parts: list[Part]) -> None:
    listed = table(["package", "version", "licence", "from", "archive", "SHA-256"], parts)
    (kit / "VERSIONS.txt").write_text(f"{listed}\n", "utf-8", newline="\r\n")
    files = sorted(file for file in kit.rglob("*") if file.is_file())
    sums = "".join(f"{sha256(file)}  {file.relative_to(kit).as_posix()}\n" for file in files)
    (kit / "SHA256SUMS.txt").write_text(sums, "utf-8")


if __name__ == "__main__":
    if not shutil.which("micromamba"):
        sys.exit("The kit's Python comes from conda-forge: install micromamba, and put it on the PATH.")
    try:
        archive = build()
    except subprocess.CalledProcessError as error:
        sys.exit(f"The kit was not built, since this failed: {' '.join(map(str, error.cmd))}")
    print(f"{sha256(archive)}  {archive.relative_to(CHECKOUT)}")
