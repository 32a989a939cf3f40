"""The README and docs/ are held to the product: their examples run, and their links, paths and options exist.

In a `console` block, a line that starts with "$ " is a command, and the lines below it must be in its output, in
order and with no gap. A line "..." stands for any lines, and a line that ends in "..." for any that starts so.
"""

import re
import shlex
import shutil
import subprocess

import click
import pytest
from click.testing import CliRunner

from dissector import AstxError
from dissector.cli.main import cli
from tests.support import PCAPS, ROOT

PAGES = {
    path.relative_to(ROOT).as_posix(): path.read_text("utf-8")
    for path in (ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md")))
}
BLOCK = re.compile(r"^```(console|python)\n(.*?)^```", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)


def run(command):
    """Gives the output and whether it went well. astx runs in this process, which spares each example its imports."""
    program, *arguments = shlex.split(command)
    if program != "astx":
        if not shutil.which("bash"):
            pytest.skip("the example is for bash")
        return subprocess.run(["bash", "-c", command], capture_output=True, text=True, check=True).stdout, True
    try:
        done = CliRunner().invoke(cli, arguments, standalone_mode=False, catch_exceptions=False)
    except AstxError as error:
        return f"astx: {error}\n", False
    return done.output, not done.return_value


def pattern(lines):
    def one(line):
        if line.strip() == "...":
            return r"(?:.*\n)*?"
        return re.escape(line.removesuffix("...").rstrip()) + (r".*\n" if line.endswith("...") else r" *\n")

    return re.compile("^" + "".join(map(one, lines)), re.MULTILINE)


@pytest.mark.parametrize("page", [page for page, text in PAGES.items() if BLOCK.search(text)])
def test_examples(page, tmp_path, monkeypatch):
    shutil.copytree(PCAPS, tmp_path / "pcaps")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "120")
    for language, text in BLOCK.findall(PAGES[page]):
        if language == "python":
            exec(text, {})
            continue
        for command, shown in COMMAND.findall(text):
            output, went_well = run(command)
            assert pattern(shown.splitlines()).search(output), f"{command}\n{output}"
            assert shown or went_well, f"{command}\n{output}"


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    def leads_somewhere(file, anchor):
        target = (ROOT / page).parent / file if file else ROOT / page
        if not (anchor and target.exists()):
            return target.exists()
        headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
        return anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]

    links = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", PAGES[page])
    assert [link for link in links if not leads_somewhere(*link)] == []


def test_the_readme_lists_every_page():
    assert [page for page in PAGES if f"({page})" not in PAGES["README.md"]] == ["README.md"]


def test_source_paths_exist():
    """A page may leave out the folders in front, as in `roles.py`."""
    folders = ("dissector", "tests", "benchmarks", "soak", "kit", "pcaps", "lua")
    paths = [path for folder in folders for path in (ROOT / folder, *(ROOT / folder).rglob("*"))]
    existing = {f"/{path.relative_to(ROOT).as_posix()}{'/' * path.is_dir()}" for path in paths}
    missing = []
    for page, text in PAGES.items():
        named = re.findall(r"(?<![\w/])[\w/]+\.(?:py|lua)\b", text)
        named = [name for name in named if not name.startswith("/")]
        if page.startswith("docs/develop/"):  # elsewhere a folder may be the user's
            named += re.findall(r"`(\w[\w/]*/)`", text)
        missing += [(page, name) for name in named if not any(path.endswith(f"/{name}") for path in existing)]
    assert missing == []


def test_pages_that_the_source_names_exist():
    sources = [path for ending in ("py", "lua", "html") for path in (ROOT / "dissector").rglob(f"*.{ending}")]
    named = {page for path in sources for page in re.findall(r"docs/[\w/-]+\.md", path.read_text("utf-8"))}
    assert named - PAGES.keys() == set()


def test_every_option_is_documented():
    def options(command):
        yield from (option.opts for option in command.params if isinstance(option, click.Option))
        if isinstance(command, click.Group):
            for name in command.list_commands(None):
                yield from options(command.get_command(None, name))

    words = set(re.findall(r"--[a-z-]+", "".join(PAGES.values())))
    assert [names for names in options(cli) if words.isdisjoint(names)] == []
