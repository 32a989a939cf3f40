"""Filters, preferences and the hand-over, driven through pyshark as a user's script would."""

import asyncio
from contextlib import closing

import pyshark
import pytest

from tests.support import PCAPS
from tests.wireshark.octets import CAT002, NORTH_MARKER, REPORT, block
from tests.wireshark.support import PLUGIN, readable, write_pcap


@pytest.fixture
def read(each_tshark, monkeypatch):
    for name, value in each_tshark.environment.items():
        monkeypatch.setenv(name, value)

    def packets(capture, *arguments, **options):
        with closing(asyncio.new_event_loop()) as loop:
            asyncio.set_event_loop(loop)
            parameters = ["-X", f"lua_script:{readable(PLUGIN)}", *arguments]
            with pyshark.FileCapture(
                readable(capture), tshark_path=each_tshark.executable, custom_parameters=parameters, **options
            ) as opened:
                return list(opened)

    return packets


def shown(packet, name):
    field = packet.astx.get_field(name)
    return [it.show for it in field.all_fields] if field is not None else []


def test_filters_in_engineering_units(read):
    wanted = 'astx.048.re.m5n.pmn.no == 1234 && astx.048.090.fl < 0 && astx.048.240 == "DLH65A"'
    other_level = REPORT.replace(bytes.fromhex("3ffc"), bytes.fromhex("0004"))
    (packet,) = read(write_pcap([NORTH_MARKER, other_level, REPORT]), display_filter=wanted)
    assert packet.number == "3"
    assert shown(packet, "astx.048.140") == ["43200.5"]
    assert shown(packet, "astx.048.090.fl") == ["-1"]
    level = packet.astx.get_field("astx.048.090.fl")
    assert level.showname == "..11 1111 1111 1100 = FL Flight level: -1 FL"
    origin = packet.astx.get_field("astx.048.re.m5n.pmn.no")
    assert (int(origin.pos), int(origin.size)) == (42 + len(REPORT) - 2, 2)


def test_edition_preferences(read):
    prefs = {"astx.cat048_edition": "1.21", "astx.cat048_ref_edition": "1.6", "astx.cat021_edition": "2.4"}
    wanted = "astx.048.re or astx.021"
    packets = read(PCAPS / "ref_tour.pcap", display_filter=wanted, override_prefs=prefs)
    assert {(*shown(it, "astx.cat"), *shown(it, "astx.edition")) for it in packets} == {("48", "1.21"), ("21", "2.4")}
    assert shown(packets[0], "astx.ref_edition") == ["1.6"]
    assert any(shown(it, "astx.problem") == ["unknown-subitem"] for it in packets)  # ERR came with 1.9


def test_other_categories_go_to_the_built_in_dissector(read):
    mixed, broken = read(write_pcap([CAT002 + REPORT, block(2, "f0 01") + REPORT]))
    assert "002" in " ".join(mixed.asterix.field_names)
    assert mixed.asterix.get_field("asterix.category") == "2"
    assert shown(mixed, "astx.cat") == ["2", "48"]
    assert shown(mixed, "astx.problem") == []
    assert shown(broken, "astx.048.240") == ["DLH65A"]
    assert not any(layer.layer_name.startswith("_ws.lua") for layer in broken.layers)
