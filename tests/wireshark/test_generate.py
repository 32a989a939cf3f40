"""The generated file: the committed one, and those with other definitions in them."""

import shutil
import subprocess
from random import Random

import pytest

from dissector.definitions.catalogue import Catalogue, load_catalogue
from tests.support import ROOT, astx, recording, shared
from tests.wireshark.octets import REPORT, REQUEST, block
from tests.wireshark.parity import assert_parity, check_payloads, first_frames, packets, random_payloads
from tests.wireshark.support import PLUGIN, missing, nth_editions, open_folder, readable, rounds, write_pcap, written

AWKWARD_TEXT = "]] ]=] %s %n ' \\ ..os.exit(3).. -- \x1b[31m é €"
ODD_CATEGORY = f"""
asterix 250 "Odd forms {AWKWARD_TEXT}"
edition 1.0
date 2026-01-01
items
    001 "Wide numbers"
        group
            A "Signed"
                element 53
                    signed integer
            B "Unsigned"
                element 33
                    raw
            C "Too wide for a number"
                element 61
                    raw
            D "Text off the octet boundary"
                element 24
                    string ascii
            E "Signed, 32 bits"
                element 32
                    signed integer
            F "Quantity"
                element 45
                    signed quantity 1/10^7 "{AWKWARD_TEXT}"
            G "Short quantity {AWKWARD_TEXT}"
                element 16
                    signed quantity 1/4 "{AWKWARD_TEXT}"
    002 "Depends on a later item"
        group
            V "Value"
                case 003
                    1:
                        element 12
                            string octal
                    2:
                        group
                            spare 4
                            W "Inner"
                                element 8
                                    raw
                    default:
                        element 12
                            unsigned quantity 1/4 "m"
            spare 4
    003 "Kind"
        element 8
            table
                1: {AWKWARD_TEXT}
                2: two
    004 "Lists of lists"
        repetitive 2
            repetitive fx
                element 15
                    signed integer
    005 "List of compounds"
        repetitive 1
            compound 2
                X "Octets"
                    explicit
                -
                Y "Number"
                    element 32
                        raw
uap
    001
    002
    003
    -
    rfs
    004
    005
"""
VENDOR_SP = 'sp 048 "Vendor"\nelement 16\n    signed quantity 1/2^4 "°C"\n'


def test_the_committed_plugin_is_current():
    is_current = astx("wireshark", "generate").stdout == PLUGIN.read_text("ascii")
    assert is_current, "run: astx wireshark generate -o lua/astx.lua"


def test_luacheck():
    luacheck = shutil.which("luacheck") or missing("luacheck is not installed")
    done = subprocess.run([luacheck, "dissector/wireshark/runtime", "lua"], cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout


def test_loading_twice_is_harmless(each_tshark):
    capture, copy = write_pcap([REPORT]), shutil.copy(readable(PLUGIN), open_folder() / "copy.lua")
    assert each_tshark.frames(capture, "astx.048", "-X", f"lua_script:{copy}") == [1]


def test_a_different_second_copy_is_reported(tshark):
    other = written(Catalogue(editions={21: "2.1"}))
    done = tshark.call("-X", f"lua_script:{readable(PLUGIN)}", "-X", f"lua_script:{other}", "-r", write_pcap([REPORT]))
    assert "another copy of the plugin is loaded already" in done.stderr
    assert "CAT048 1 record" in done.stdout


@pytest.fixture(scope="module")
def own():
    folder = open_folder()
    (folder / "odd.ast").write_text(ODD_CATEGORY, "utf-8")
    (folder / "sp.ast").write_text(VENDOR_SP, "utf-8")
    ref = astx("layout", "007.RE", "--ast").stdout.replace("edition 1.4", "edition 1.5").replace("MAX ", "TOP ")
    (folder / "ref.ast").write_text(ref, "utf-8")
    catalogue = load_catalogue([folder], None, None)
    return catalogue, written(catalogue)


def test_own_definitions_of_every_form(each_tshark, own):
    catalogue, plugin = own
    payloads = random_payloads(catalogue, (7, 48, 250), Random(4), sound=30, faulty=40)
    random_fields = ("08 02 03 01 02 1230", "28 02 02 03 01 02 f230", "08 01 05", "08 01 00", "08 01 04", "08 02 03 01")
    payloads += (block(250, body) for body in random_fields)
    codes = check_payloads(each_tshark, payloads, catalogue, catalogue.categories(), plugin=plugin)
    assert {"repeated-item", "spare-bits-set", "undefined-item"} <= codes


def test_own_definitions_are_the_default_and_their_text_stays_text(each_tshark, own):
    capture = write_pcap([REQUEST, block(48, "81010104 0102 03 ffe8"), block(250, "60 1230 01"), block(250, "40 0050")])
    wanted = 'astx.007.re.ta.top == 35000 || astx.048.sp == -1.5 || astx.250.002.v in {"0443", "1.25"}'
    text = each_tshark.run(capture, "-Y", wanted, "-O", "astx", plugin=own[1])
    assert text.count("ASTERIX with Reserved Expansion Fields") == 4
    assert "]] ]=] %s %n ' \\ ..os.exit(3).. -- \\x1b[31m é €" in text
    assert "\x1b" not in text
    assert own[1].read_text("ascii").replace("\n", "").isprintable()


def test_the_community_s_sample_files(tshark):
    catalogue = load_catalogue([shared("ast-samples")], None, None)
    payloads = random_payloads(catalogue, (1, 4, 62, 240), Random(5), sound=10, faulty=10)
    plugin = written(catalogue)
    assert check_payloads(tshark, payloads, catalogue, catalogue.categories(), plugin=plugin)


@pytest.fixture(scope="module")
def complete():
    return written(Catalogue(), all_categories=True)


def test_every_edition_of_all_categories(tshark, complete):
    cats = Catalogue().categories(with_libasterix=True)
    others = [cat for cat in cats if cat not in Catalogue().categories()]
    for number in range(rounds(others)):
        catalogue = nth_editions(cats, number)
        new = [cat for cat in others if number < rounds([cat])]
        payloads = random_payloads(catalogue, new, Random(number), sound=4, faulty=4)
        assert check_payloads(tshark, payloads, catalogue, cats, plugin=complete)


@pytest.mark.parametrize("name", ["oradis-001-002", "tracks-062-065"])
def test_all_categories_on_real_captures(each_tshark, complete, name):
    capture, cats = recording(f"{name}.pcap"), Catalogue().categories(with_libasterix=True)
    assert_parity(packets(each_tshark, capture, plugin=complete), first_frames(capture, 9), cats)
