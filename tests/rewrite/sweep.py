"""Rewrites every recording and fault feed of ../shared, and the sample captures. It takes about half an hour.

    python -m tests.rewrite.sweep [PATTERN...]

It searches each anonymised feed for its original identities, and compares the diagnoses before and after. It mends each
feed with a planted fault, and compares that with the sound one. The status is 1 if anything is wrong and was not said.
"""

import argparse
import inspect
import sys
import tempfile
import warnings
from fnmatch import fnmatch
from functools import partial
from importlib import import_module
from ipaddress import ip_address
from itertools import groupby
from pathlib import Path

import dissector
from tests.rewrite.feeds import REPORTS, diagnosed, records, rewritten, six_bits
from tests.support import PCAPS, SHARED

KEY = "the same key in every sweep\n"
# These are by the specifications, and not taken from the table that is under test.
ADDRESSES = {"010.220", "020.220", "021.080", "048.220", "007.220", "062.380.ADR"}
CALLSIGNS = {"010.245.CHR", "020.245.CHR", "021.170", "048.240", "007.240", "062.380.ID", "062.245.CHR"}
NAMES = {"062.390.CS", "062.390.DEP", "062.390.DST"}
CODES = ("MODE3A", "MODE2", "MODE1", "EM1", "PIN", "NO", "NAT", "MIS")
WIDE_POSITIONS = {"010.041": (2**31, 4), "020.041": (2**25, 4), "021.131": (2**30, 4), "062.105": (2**25, 4)}
SPELT = ADDRESSES | CALLSIGNS | NAMES
NOBODYS = {0, "0000", "00", "1000", "1200", "2000", "7000", "7400", "7500", "7600", "7700", "7777"}
NOBODYS |= {f"{int(it) % 0o10000:04o}" for it in NOBODYS}  # from a sender that takes the digits for decimal
EXCUSES = ("the likeliest", "these tie", "no repair gives", "nothing to mend")  # the words of --mend
# Feeds that differ from their sound one by more than their fault.
UNLIKE = {
    "021-070-decimal.pcap": "it has other codes",
    "re_sp_swapped_021.pcap": "it has an SP too",
    "pos_1e5.raw": "it is rounded otherwise",
    "pos_1e5_no_034.raw": "it is rounded otherwise",
    "pos_float32.raw": "it is rounded otherwise",
}


def cases():
    """For each name, what makes the feed, and what makes it without its fault if that was planted."""
    files = [*PCAPS.glob("*.pcap"), *(SHARED / "recordings").iterdir()]
    found = {it.name: (it.read_bytes, None) for it in sorted(files) if it.suffix != ".md"}
    sys.path.append(str(SHARED / "cases"))
    vendor, field, slips = map(import_module, ("vendor_bugs", "field_feeds", "encoder_slips"))
    sys.path.pop()

    def capture(make):
        with tempfile.TemporaryDirectory() as folder:
            vendor.write_pcap(path := Path(folder, "feed"), make())
            return path.read_bytes()

    def control(make):
        """The sound feed that differs least."""
        ours = make()
        alike = [
            it for it in vendor.CONTROLS.values() if [(x[0], x.time) for x in it()] == [(x[0], x.time) for x in ours]
        ]
        return capture(max(alike, key=lambda it: sum(a[7:19] == b[7:19] for a, b in zip(it(), ours, strict=True))))

    def unedited(make):
        parts = inspect.getclosurevars(make).nonlocals
        return field.pack(parts["make"](**parts["kw"]))

    for make in (*vendor.CONTROLS.values(), vendor.unknown_sp, vendor.unknown_subitem_007):
        found[f"{make.__name__}.pcap"] = partial(capture, make), None
    found |= {f"{name}.pcap": (partial(capture, it), partial(control, it)) for name, it in vendor.BUGS.items()}
    found |= {f"{name}.raw": (it, None) for name, it in field.SOUND.items()}
    found |= {f"{name}.raw": (it[0], None) for name, it in field.DRAFTS.items()}
    found |= {f"{name}.raw": (it[0], partial(unedited, it[0])) for name, it in field.FAULTS.items()}
    found |= {f"{name}.pcap": (partial(slips.capture, it), None) for name, it in slips.SOUND.items()}
    for name, (make, *_) in slips.SLIPS.items():
        found[f"{name}.pcap"] = partial(slips.capture, make), partial(slips.capture, slips.SOUND[name[:3]])
    return found


def fields(items, path):
    """The path and value of each identity, with the item or subitem that it is in."""
    for name, value in items.items():
        for one in value if isinstance(value, list) else [value]:
            if isinstance(one, dict):
                yield from fields(one, f"{path}.{name}")
            elif name in (*CODES, "LON") or f"{path}.{name}" in SPELT:
                yield f"{path}.{name}", one, items


def frames(data):
    """Each payload, with its identities."""
    groups = (list(group) for _, group in groupby(records(data), lambda it: id(it.payload)))
    return [
        (own[0].payload, [one for it in own for one in fields(it.to_dict()["items"], f"{it.cat or 0:03}")])
        for own in groups
    ]


def coordinate(path, degrees):
    half_turn, size = next((it for item, it in WIDE_POSITIONS.items() if path.startswith(item)), (2**23, 3))
    return (round(degrees * half_turn / 180) % 256**size).to_bytes(size)


def spellings(path, value):
    """The octets that an identity has on the wire."""
    if path in ADDRESSES:
        yield bytes.fromhex(value)
    elif path in CALLSIGNS and value.strip():
        yield six_bits(value)
    elif path in NAMES:
        yield value.strip().encode("latin-1")
    elif path.endswith(".LON"):
        yield coordinate(path, value)


def host_octets(end):
    is_mac = end.count(":") == 5 and "[" not in end
    return bytes.fromhex(end.replace(":", "")) if is_mac else ip_address(end.rpartition(":")[0].strip("[]")).packed


def leaks(data, out, sound=None):
    """What of the identities in `data`, or in the `sound` feed, is still in `out`."""
    before, after = frames(data), frames(out)
    truths = {payload.frame: values for payload, values in frames(sound)} if sound else {}
    if len(after) != len(before):
        yield f"{len(before)} frames have become {len(after)}, and can't be compared"
    anywhere = set()
    for (payload, values), (new, new_values) in zip(before, after, strict=False):
        truth = truths.get(payload.frame, [])
        anywhere.update(map(host_octets, filter(None, (payload.src, payload.dst))))
        # A fault may have put a latitude in the place of a longitude.
        latitudes = {coordinate(path, item["LAT"]) for path, _, item in truth if "LAT" in item}
        for path, value, _ in (*values, *truth):
            for octets in (it for one in spellings(path, value) for it in (one, one[::-1]) if len({*it, 0, 255}) > 4):
                if latitudes & {octets, octets[::-1]}:
                    continue
                # A few octets also come by chance, so they count only if no copy of them has gone from their frame.
                if len(octets) >= 6:
                    anywhere.add(octets)
                elif new.data.count(octets) >= payload.data.count(octets) > 0:
                    yield f"{path} {value} in frame {payload.frame}"
        # Codes are too short to search for. Where a fault garbles one, a part may stay by chance, but not a main item.
        true = {path: value for path, value, _ in truth}
        for (path, value, item), (_, new_value, new_item) in zip(values, new_values, strict=False):
            is_same = (item == new_item and ".RE." not in path) or value == new_value == true.get(path, value)
            if path.endswith(CODES) and is_same and NOBODYS.isdisjoint((value, true.get(path))):
                yield f"{path} {value} in frame {payload.frame}"
    yield from (it.hex() for it in anywhere if len({*it, 0, 255}) > 3 and it in out and it in data)
    sensors = [{it.sensor for it in records(each)} - {None, "0/0"} for each in (data, out)]
    yield from (f"sensor {it}" for it in sensors[0] & sensors[1])


def anonymised(folder, name, data, sound=None):
    """What is wrong, and whether the command said so."""
    (folder / "key").write_text(KEY)
    name = "in" + Path(name).suffix
    as_capture = ("-o", folder / "out.pcap") if name == "in.txt" else ()
    out, said = rewritten(folder, data, "--anonymise", "--key", folder / "key", *as_capture, name=name)
    if found := list(leaks(data, out, sound)):
        yield f"{len(found)} identities show: {'; '.join(found[:4])}", False
    before, after = ({(it["path"], it["cause"], it["fault"]) for it in diagnosed(each)} for each in (data, out))
    if before != after:
        yield (
            f"the diagnosis lost {sorted(before - after)} and gained {sorted(after - before)}",
            "warning: diagnose" in said,
        )
    elif "warning: diagnose" in said:
        yield "it warns of a change of the diagnosis, and there is none", True


def mended(folder, name, data, sound):
    out, said = rewritten(folder, data, "--mend", name="in" + Path(name).suffix)
    if out != sound:
        excuses = [UNLIKE[name]] if name in UNLIKE else [it for it in EXCUSES if it in said]
        yield f"the mended feed is not the sound one: {', '.join(excuses)}", bool(excuses)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("patterns", nargs="*", default=["*"], help="Take the feeds whose names match, such as 'real*'.")
    patterns, is_wrong = parser.parse_args().patterns, False
    warnings.simplefilter("ignore", dissector.problems.AstxWarning)
    chosen = {name: it for name, it in cases().items() if any(fnmatch(name, each) for each in patterns)}
    with tempfile.TemporaryDirectory() as folder:
        for name, (make, make_sound) in chosen.items():
            REPORTS.clear()
            arguments = Path(folder), name, make(), make_sound and make_sound()
            for words, is_said in (*anonymised(*arguments), *(mended(*arguments) if make_sound else ())):
                print(f"{name}: {words}{'' if is_said else ' (WRONG)'}", flush=True)
                is_wrong |= not is_said
    print(f"{len(chosen)} feeds")
    return is_wrong


if __name__ == "__main__":
    sys.exit(main())
