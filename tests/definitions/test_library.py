import subprocess
import sys
from fractions import Fraction

import pytest

from dissector.definitions import library
from dissector.definitions.builtin import registers
from dissector.definitions.library import exact_lsb
from dissector.layout.content import Raw, Text
from dissector.layout.edition import expand
from dissector.layout.paths import find
from tests.support import ROOT


def field(cat, edition, path):
    ref = library.ref(62, "1.3") if cat == 62 else None
    return find(expand(library.edition(cat, edition), ref), tuple(path.split("."))).field


def test_editions_come_oldest_first():
    assert {1, 2, 4, 8, 10, 19, 20, 23, 62, 63, 65, 240} <= set(library.categories())
    assert library.edition_names(20)[:3] == ("1.9", "1.10", "1.11")
    assert library.ref_names(62)[:2] == ("1.2", "1.3")
    assert library.edition_names(99) == library.ref_names(23) == ()


@pytest.mark.parametrize("lsb", ["1/10", "3/20", "1/125", "1/1000000", "180/2147483648", "1/1073741824", "1/3", "25"])
def test_an_lsb_is_recovered_exactly(lsb):
    assert exact_lsb(float(Fraction(lsb))) == Fraction(lsb)


def test_conventions():
    assert field(62, "1.21", "380.ADR").layout.content == Text("address")
    assert field(20, "1.10", "220").layout.content == Text("address")
    assert field(62, "1.21", "040").layout.content == Raw()
    assert field(23, "1.3", "070").layout.reading == "clock"
    assert field(4, "1.13", "070.TC").layout.reading is None
    assert field(1, "1.4", "200.GSP").layout.reading == "knots"
    assert field(62, "1.21", "RE.STS.LNAV.VAL").gate == "EP"
    assert field(20, "1.10", "250").layout.entry.overlays == registers.ADDRESSED
    assert field(62, "1.21", "380.ACS").layout.overlays == registers.at_address(0x30)
    assert field(48, "1.32", "260").layout.overlays == registers.at_address(0x30)
    assert {"RE", "SP"} <= set(library.edition(7, "1.12").by_name)


@pytest.fixture
def reload(monkeypatch, tmp_path):
    """Reads the layouts afresh with the cache in `tmp_path`, and says whether libasterix had to be asked."""
    expected = library._exported()
    text = b"".join(
        b"%s %d %s %s\n" % (kind.encode(), cat, name.encode(), description)
        for (kind, cat), editions in expected.items()
        for name, description in editions.items()
    )
    monkeypatch.setenv("ASTX_CACHE_DIR", str(tmp_path / "cache"))

    def asked_libasterix():
        calls = []
        monkeypatch.setattr(library, "_export", lambda: calls.append(1) or text)
        assert library._exported.__wrapped__() == expected
        return bool(calls)

    return asked_libasterix


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[: len(data) // 2],
        lambda data: data.replace(b"0.0078125", b"0.0078126"),
        lambda data: bytes(len(data)),
    ],
    ids=["empty", "cut", "one digit", "zeros"],
)
def test_a_corrupt_cache_is_rebuilt(reload, tmp_path, damage):
    assert (reload(), reload()) == (True, False)
    (file,) = (tmp_path / "cache").iterdir()
    file.write_bytes(damage(file.read_bytes()))
    assert (reload(), reload()) == (True, False)


def test_another_version_does_not_use_the_cache(reload, tmp_path, monkeypatch):
    reload()
    (file,) = (tmp_path / "cache").iterdir()
    file.rename(file.with_name("newer.txt"))
    monkeypatch.setattr(library, "_cache_name", lambda: "newer.txt")
    assert reload()


def test_an_unwritable_cache_changes_only_the_speed(reload, tmp_path):
    (tmp_path / "cache").write_text("a file where the folder should be")
    assert (reload(), reload()) == (True, True)


def test_the_cache_folder(monkeypatch, tmp_path):
    for variable in ("ASTX_CACHE_DIR", "XDG_CACHE_HOME"):
        monkeypatch.setenv(variable, "")
    for variable, below in (("LOCALAPPDATA", "astx"), ("XDG_CACHE_HOME", "astx"), ("ASTX_CACHE_DIR", "")):
        monkeypatch.setenv(variable, str(tmp_path / variable))
        assert library.cache_folder() == tmp_path / variable / below


SMALL_LIBASTERIX = """
def made(base, **attributes):
    return type("Made", (type(base, (), {}),), {f"cv_{name}": value for name, value in attributes.items()})

item = made("NonSpare", name="070", title="Time of Day", rule=made("Element", bit_size=8, rule=made("ContentRaw")))
manifest = {"CATS": {23: [made("AstCat", edition=(1, 3), uap=made("UapSingle", record=[item]))]}, "REFS": {}}
"""


def test_parallel_first_runs_leave_one_file_and_never_import_libasterix_themselves(monkeypatch, tmp_path):
    """A stand-in takes the place of libasterix, whose import takes seconds. The next test exports the real one."""
    (tmp_path / "asterix").mkdir()
    (tmp_path / "asterix" / "__init__.py").touch()
    (tmp_path / "asterix" / "generated.py").write_text(SMALL_LIBASTERIX)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    monkeypatch.setenv("ASTX_CACHE_DIR", str(tmp_path / "cache"))
    script = (
        "import sys; from dissector.definitions import library;"
        "print(*library.categories(), library.edition(23, '1.3').items[0].title, 'asterix.generated' in sys.modules)"
    )
    runs = [subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, cwd=ROOT) for _ in range(2)]
    assert [run.communicate()[0].strip() for run in runs] == [b"23 Time of Day False"] * 2
    assert len(list((tmp_path / "cache").iterdir())) == 1


def test_libasterix_is_imported_here_when_no_process_can_start(monkeypatch):
    monkeypatch.setattr(sys, "executable", "")
    assert b"\ncat 23 1.3 " in library._export()
