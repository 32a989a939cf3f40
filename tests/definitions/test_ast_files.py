import random
from dataclasses import replace

import pytest

from dissector.definitions import astfile, library
from dissector.definitions.builtin import registers
from dissector.definitions.catalogue import Catalogue
from dissector.layout.content import Integer, Quantity, Text
from dissector.layout.edition import Edition, Expansion
from dissector.layout.model import Element, Field, Group, Spare
from dissector.layout.traversal import map_children
from dissector.problems import AstxError
from tests.definitions.support import from_libasterix, load_files, sp_text
from tests.support import shared

CATALOGUE = Catalogue()
REF = CATALOGUE.expansion("re", 48)
TEXT = astfile.write(REF)


def test_every_built_in_definition_and_every_other_category_reads_back_equal():
    built_in = [
        CATALOGUE.edition(cat, name) if kind == "cat" else CATALOGUE.expansion(kind, cat, name)
        for cat in CATALOGUE.categories()
        for kind in ("cat", "re")
        for name in CATALOGUE.names(kind, cat)
    ]
    assert len(built_in) > 30
    newest = {(type(it), it.cat): it for it in from_libasterix()}
    for definition in (*built_in, *newest.values()):
        assert astfile.parse(astfile.write(definition), "x") == definition


@pytest.mark.parametrize(
    ("body", "note"),
    [
        (Element(24, Text("address")), "address"),
        (Element(8, Quantity(1, "NM/s")), "plain"),
        (Element(16, reading="gray"), "reading gray"),
        (Element(56, overlays=registers.ACAS_BROADCAST), "registers advisory"),
        (Group((Spare(56),), registers.at_address(0x40)), "registers 40"),
        (Group((Field("EP", "", Element(1)), Field("VAL", "", Element(7)))), "gate none"),
        (Group((Field("S", "", Element(1)), Field("V", "", Element(7), "S"))), "gate S"),
    ],
)
def test_what_the_format_cannot_say_goes_in_a_comment(body, note):
    definition = Expansion("sp", 48, "2.0", 'a "b" \\', body)
    text = astfile.write(definition)
    assert f" // astx: {note}\n" in text
    assert astfile.parse(text, "x") == definition


def test_the_conventions_need_no_comments():
    assert "astx:" not in astfile.write(library.uncorrected_edition(62, "1.21"))


def without_limits(layout):
    if isinstance(layout, Element) and isinstance(layout.content, Integer | Quantity):
        return replace(layout, content=replace(layout.content, limits=()))
    return map_children(layout, without_limits)


@pytest.mark.parametrize(
    "name", ["cat001-cat-1.4", "cat004-cat-1.13", "cat062-cat-1.21", "cat062-ref-1.3", "cat240-cat-1.3"]
)
def test_community_files_agree_with_libasterix(name):
    (ours,) = load_files([shared(f"ast-samples/{name}.ast")])
    if isinstance(ours, Edition):
        theirs = library.uncorrected_edition(ours.cat, ours.edition)
        assert (ours.uaps, ours.selector) == (theirs.uaps, theirs.selector)
        for item in ours.items:
            assert replace(item, layout=without_limits(item.layout)) == theirs.by_name[item.name]
    else:
        assert without_limits(ours.body) == library.ref(ours.cat, ours.edition).body


@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.replace("\n", "\r\n").encode("utf-16"),
        TEXT.encode("utf-16-be"),
        TEXT.replace("\n", "\r").encode("cp1252"),
        TEXT.replace("\n", " \t\n\n").encode(),
        TEXT.replace("    ", "\t").encode(),
        TEXT.replace("\n    ", "\n\t", 40).encode(),
        TEXT.replace(" " * 8, "\t").encode(),
        TEXT.encode().decode("cp437").encode("utf-16"),
        TEXT.encode() + b"// caf\xe9",
    ],
    ids=["bom", "utf-16", "utf-16 bare", "cp1252", "blanks", "tabs", "some tabs", "tabs of 8", "powershell", "mixed"],
)
def test_as_editors_save_it(tmp_path, data):
    (tmp_path / "ref.ast").write_bytes(data)
    assert load_files([tmp_path / "ref.ast"]) == (REF,)


def test_accents_are_kept(tmp_path):
    title = "Température à Ørland, „Fuß“ ±5 µs, Přímý, 雷达"
    (tmp_path / "sp.ast").write_text(f'sp 048 "{title}"\nelement 8 raw', encoding="utf-8")
    assert load_files([tmp_path])[0].title == title


def test_a_folder_comes_oldest_first_and_arguments_keep_their_order(tmp_path):
    (tmp_path / "deep").mkdir()
    for name, edition in (("a.ast", "1.10"), ("deep/b.AST", "1.9"), ("c.txt", "0.1"), ("._a.ast", "x")):
        (tmp_path / name).write_text(sp_text(f"edition {edition}\nelement 8 raw"))
    assert [one.edition for one in load_files([tmp_path, str(tmp_path / "c.txt")])] == ["1.9", "1.10", "0.1"]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (bytes.fromhex("300006800102") * 3, "looks like a recording"),
        (bytes.fromhex("300006800102") * 500_000, "looks like a recording"),
        (bytes.fromhex("3000068000aa"), "looks like a recording"),
        (b"30 00 06 80 01 02\n", "looks like a recording"),
        (b'sp 048 ""' + b"\n" * (2 << 20), "larger than the limit of 2 MiB"),
    ],
    ids=range(5),
)
def test_files_that_are_no_definition(tmp_path, data, message):
    (tmp_path / "x.ast").write_bytes(data)
    with pytest.raises(AstxError, match=f"x.ast .*{message}"):
        load_files([tmp_path / "x.ast"])


def test_missing_file_and_empty_folder(tmp_path):
    with pytest.raises(AstxError, match=r"can't read .*gone\.ast"):
        load_files([tmp_path / "gone.ast"])
    with pytest.raises(AstxError, match=r"holds no \.ast file"):
        load_files([tmp_path])


def test_damaged_text_is_refused_in_one_line_or_reads_back_equal():
    chance = random.Random(1)
    originals = library.edition(1, "1.4"), library.edition(32, "1.2")
    sources = [astfile.write(one).split("\n") for one in originals]
    words = ["", "-", "0", "7", '"', "/*", "//", "(", "case", "group", "fx", "\t", "\n", "   ", "remark", ":", "°"]
    outcomes = set()
    for _ in range(200):
        lines = chance.choice(sources)[:]
        at = chance.randrange(len(lines))
        cut = chance.randint(0, len(lines[at]))
        changed = lines[at][:cut] + chance.choice(words) + lines[at][cut + chance.randrange(4) :]
        lines[at] = chance.choice([changed, changed, "", chance.choice(lines)])
        try:
            definition = astfile.parse("\n".join(lines), "x")
        except AstxError as error:
            assert str(error).isprintable()
            assert 1 <= int(str(error).split(":")[1]) <= len(lines) + 1
            outcomes.add("refused")
        else:
            assert definition in originals or astfile.parse(astfile.write(definition), "x") == definition
            outcomes.add("read")
    assert outcomes == {"refused", "read"}
