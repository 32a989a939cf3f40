"""The same text selects the same packets here and in real tshark with the plugin, where a packet is one record."""

import random
import re

import pytest

from dissector.definitions.catalogue import Catalogue
from dissector.definitions.fields import known_fields
from dissector.filter import Filter
from dissector.reader import Options, Recording
from tests.samples import random_block
from tests.wireshark.support import EXECUTABLES, Tshark, open_folder, write_pcap

CATALOGUE = Catalogue((), {21: "2.7"})
WRITTEN = [
    "astx.048",
    "astx.cat == 21",
    "astx.048.re.m5n",
    "astx.048.250",
    "astx.048.090.fl < 0",
    "astx.048.090.fl != 0",
    "not astx.048.090.fl == 0",
    "astx.048.010.sac > astx.048.010.sic",
    "astx.048.010.sac < 0100",
    "astx.048.010.sac in {0x80..0xc0, 0, 255}",
    'astx.048.re.m5n.ga.res == "25 ft steps"',
    'astx.048.070.mode3a >= "4000"',
    'astx.048.220 matches "^[a-f]"',
    'astx.048.220 matches "(?-i)[a-f]"',
    'astx.048.240 ~ r"\\d[[:alpha:]]"',
    'astx.048.240 contains "A"',
    "astx.048.250.bds1 == 5",
    "astx.048.250.bds1 != 5",
    "astx.048.250.bds1 !== 1",
    "astx.048.250.bds2 === 0",
    "all astx.048.250.bds1 > 3",
    "astx.048.140 or astx.034.010 and astx.034.000",
    "!astx.048.140 && astx.048.040 || astx.007.410 ge 5",
    "astx.problem",
    'astx.problem == "record-cut-short"',
    'astx.problem.severity != "error"',
    "astx.problem.record-cut-short",
    "udp.port == 8600 and not udp.srcport == 8600",
    "ip.addr == 192.0.2.0/24 and not tcp.port",
    "frame.time_relative >= 0 and udp.dstport != 1",
    "frame.number in {3..9} and ip.src == 192.0.2.0/24",
]
# Wireshark 4.0 has no xor, wants the field on the left, and reads "not in" as true where the field is absent.
WRITTEN_FOR_4_4 = [
    "50 < astx.048.040.rho < 150.5",
    "astx.048.140 xor astx.048.040 or astx.034.010",
    "astx.048.250.bds1 not in {4..5}",
]
# The plugin's fields exist only once all scripts have loaded.
TAPS = """
local taps = {}
Proto("taps", "Taps").init = function()
  for number, filter in ipairs({ %s }) do
    taps[number] = taps[number] or Listener.new("frame", filter)
    taps[number].packet = function(packet) print("match " .. number .. " " .. packet.number) end
  end
end
"""


@pytest.fixture(scope="module")
def sample():
    rng = random.Random(6)
    editions = [CATALOGUE.expanded(cat) for cat in (48, 48, 21, 7, 34)]
    capture = write_pcap([*(random_block(edition, rng) for edition in editions * 40), bytes.fromhex("300006900802")])
    return capture, [record for batch in Recording(capture, Options(CATALOGUE)) for record in batch]


def drawn_filters(records, count):
    """Random fields, each compared with a value that some record holds."""
    rng, found = random.Random(7), []
    fields = [known for cat in CATALOGUE.categories() for known in known_fields(CATALOGUE, cat)]
    for known in rng.sample(fields, count):
        name = f"astx.{known.path.lower()}"
        values = [value for record in records if record.cat == known.cat for value in record.pick(known.key)]
        value, relation = rng.choice(values or [None]), rng.choice(["==", "!=", "<", ">=", "!=="])
        if isinstance(value, int | float):
            found.append(f"{name} {relation} {value!r}")
        else:
            found.append(f'{name} {relation} "{value}"' if isinstance(value, str) and value.isalnum() else name)
    return found


def frames_in_tshark(tshark, capture, filters):
    """A tap for each filter, so that one run answers them all."""
    script = open_folder() / "taps.lua"
    script.write_text(TAPS % ",".join(f"[==[{text}]==]" for text in filters))
    script.chmod(0o644)
    output = tshark.run(capture, "-X", f"lua_script:{script}", "-q", prefs={"cat021_edition": "2.7"})
    found = {text: [] for text in filters}
    for number, frame in re.findall(r"match (\d+) (\d+)", output):
        found[filters[int(number) - 1]].append(int(frame))
    return found


@pytest.mark.parametrize("executable", EXECUTABLES)
def test_filters_select_the_same_frames(sample, executable):
    (capture, records), tshark = sample, Tshark(executable)
    is_4_0 = re.search(r"\) 4\.[0-2]\.", tshark.call("--version").stdout)
    filters = list(dict.fromkeys([*WRITTEN, *([] if is_4_0 else WRITTEN_FOR_4_4), *drawn_filters(records, 250)]))
    ours = {text: [record.frame for record in filter(Filter(text, CATALOGUE), records)] for text in filters}
    assert sum(0 < len(frames) < len(records) for frames in ours.values()) > 200
    assert ours == frames_in_tshark(tshark, capture, filters)
