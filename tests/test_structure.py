import ast
import re
import shutil
import subprocess
import sys
import zipfile
from collections import Counter

from dissector.problems import DECODING_CODES
from tests.support import PCAPS, ROOT

LAYERS = [
    "layout",
    "definitions",
    "capture",
    "codec",
    "reader",
    "analysis",
    "filter",
    "rewrite",
    "output",
    "export",
    "wireshark",
    "cli",
]


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            yield from (f"{getattr(node, 'module', '')}.{alias.name}".strip(".").split(".") for alias in node.names)


def test_each_folder_imports_only_from_those_above_it():
    upward = [
        (path.name, names)
        for rank, layer in enumerate(LAYERS)
        for path in (ROOT / "dissector" / layer).rglob("*.py")
        for names in imports(path)
        if names[0] == "scapy" or (names[0] == "dissector" and names[1] in LAYERS[rank + 1 :])
    ]
    assert upward == []


def test_no_two_classes_share_a_name():
    sources = (path.read_text(encoding="utf-8") for path in (ROOT / "dissector").rglob("*.py"))
    names = Counter(name for text in sources for name in re.findall(r"^class _?(\w+)", text, re.MULTILINE))
    assert [name for name, count in names.items() if count > 1] == []


def test_every_decoding_code_is_documented_with_its_severity():
    page = (ROOT / "docs" / "reference" / "problems.md").read_text(encoding="utf-8")
    assert [code for code, severity in DECODING_CODES.items() if f"| `{code}` | {severity} |" not in page] == []


def test_a_wheel_works_outside_the_checkout(tmp_path):
    source, site = tmp_path / "source", tmp_path / "site"
    shutil.copytree(ROOT / "dissector", source / "dissector", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, source)
    build = "from setuptools import build_meta; build_meta.build_wheel('..')"
    subprocess.run([sys.executable, "-c", build], cwd=source, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site)

    def astx(*arguments):
        return subprocess.run([sys.executable, "-m", "dissector", *arguments], cwd=site, capture_output=True).stdout

    assert b"M5N" in astx("dump", PCAPS / "ref_tour.pcap")
    astx("wireshark", "generate", "-o", "astx.lua")
    assert (site / "astx.lua").read_bytes() == (ROOT / "lua" / "astx.lua").read_bytes()
