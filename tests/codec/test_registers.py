"""Mode S registers, against pyModeS."""

import random
from importlib import import_module

import pytest

import dissector
from dissector.definitions.catalogue import Catalogue
from dissector.layout.paths import find
from tests.support import recording

# Our key, and theirs. A field whose status bit is 0 is absent from both.
KEYS = {
    "10": """CONT config, OCC overlay_command_capability, ACAS acas_operational, VERSION mode_s_subnetwork_version,
        LEVEL5 transponder_level5, MSSC mode_s_specific_services, UELM uplink_elm_throughput,
        DELM downlink_elm_throughput, AIC aircraft_identification_capability, SCS squitter_capability,
        SIC surveillance_identifier_code, GICB common_usage_gicb_capability, HYBRID acas_hybrid_surveillance,
        RA acas_resolution_advisory, ACASVER acas_rtca_version, DTE dte_status""",
    "30": """TTI threat_type_indicator, ARA.SINGLE issued_ra, RAC.NOTBELOW no_below, RAC.NOTABOVE no_above,
        RAC.NOTLEFT no_left, RAC.NOTRIGHT no_right, RAT ra_terminated, MTE multiple_threat, ADDRESS threat_icao""",
    "40": """MCPALT selected_altitude_mcp, FMSALT selected_altitude_fms, BPS baro_pressure_setting, VNAV vnav_mode,
        ALTHOLD altitude_hold_mode, APPROACH approach_mode, SOURCE target_altitude_source""",
    "44": """SOURCE figure_of_merit, WS wind_speed, WD wind_direction, TMP static_air_temperature,
        PRESSURE static_pressure, TRB turbulence, HUMIDITY humidity""",
    "45": """TRB turbulence, SHEAR wind_shear, MICROBURST microburst, ICING icing, WAKE wake_vortex,
        TMP static_air_temperature, PRESSURE static_pressure, HEIGHT radio_height""",
    "50": "ROLL roll, TRACK true_track, GS groundspeed, TAR track_rate, TAS true_airspeed",
    "60": "HDG magnetic_heading, IAS indicated_airspeed, MACH mach, BVR baro_vertical_rate, IVV inertial_vertical_rate",
}
ONE_SENSE = """ARA.CORRECTIVE corrective, ARA.DOWN downward_sense, ARA.INCREASED increased_rate,
    ARA.REVERSAL sense_reversal, ARA.CROSSING altitude_crossing, ARA.POSITIVE positive"""


def pymodes(address, data):
    module = import_module(f"pyModeS.decoder.bds.bds{address}")
    theirs = getattr(module, f"decode_bds{address}")(int(data, 16))
    if "baro_pressure_setting" in theirs:
        theirs["baro_pressure_setting"] -= 800
    if source := theirs.get("target_altitude_source"):
        theirs["target_altitude_source"] = ["unknown", "aircraft_altitude", "mcp_fcu", "fms"].index(source)
    return theirs


def compare(address, data, ours):
    theirs = pymodes(address, data)
    ours = ours | {f"{key}.{name}": it for key in ("ARA", "RAC") for name, it in ours.get(key, {}).items()}
    if address == "17":
        assert [key[1:] for key, value in list(ours.items())[:24] if value] == [
            name.replace(",", "") for name in theirs["supported_bds"]
        ]
    elif address == "20":
        assert ours["CALLSIGN"] == theirs["callsign"]
    else:
        keys = KEYS[address] + (f", {ONE_SENSE}" if theirs.get("issued_ra") else "")
        for our_key, their_key in map(str.split, keys.split(",")):
            wanted = theirs.get(their_key)
            assert ours.get(our_key) == (pytest.approx(wanted) if isinstance(wanted, float) else wanted), data


def register(data, address):
    return dissector.decode(bytes.fromhex(f"30000e012001{data}{address}"))[0]["250.0"]


@pytest.mark.parametrize("address", [*KEYS, "17"])
def test_random_registers(address):
    rng = random.Random(address)
    for _ in range(200):
        data = (address if address in ("10", "30") else rng.randbytes(1).hex()) + rng.randbytes(6).hex()
        entry = register(data, address)
        assert entry["MBDATA"] == data
        compare(address, data, entry[f"BDS{address}"])


def test_hazards():
    hazards = register("0071fc400235c0", "45")["BDS45"]
    assert (hazards["ICING"], hazards["TMP"], hazards["HEIGHT"], "TRB" in hazards) == (3, -3.75, 6880, False)


@pytest.mark.parametrize(
    ("data", "last"), [("30c2000a4502db", "TIDB"), ("30c20004abcdec", "ADDRESS"), ("30000000000000", "TTI")]
)
def test_an_advisory_alone_gets_the_layout_that_its_bits_choose(data, last):
    layout = find(Catalogue().expanded(48), ("260", "BDS30"), bytes.fromhex(data)).field.layout
    assert (layout.fields[-1].name, int(data, 16) & layout.spares) == (last, 0)


def test_callsign():
    compare("20", "202cc371c31de0", register("202cc371c31de0", "20")["BDS20"])


def test_a_register_that_does_not_open_with_its_number_stays_hex():
    assert register("002cc371c31de0", "20") == {"MBDATA": "002cc371c31de0", "BDS1": 2, "BDS2": 0}


@pytest.mark.parametrize(
    ("block", "path"),
    [
        ("30000e01010180" + "30c20004abcdec", "260.BDS30.ADDRESS"),
        ("150010010101010108" + "e2c20004abcdec", "260.BDS30.ADDRESS"),
        ("15001201010101011001" + "30c20004abcdec30", "250.BDS30.ADDRESS"),
        ("07000f21040401" + "30c20004abcdec30", "250.BDS30.ADDRESS"),
    ],
)
def test_every_item_that_carries_a_register(block, path):
    (record,) = dissector.decode(bytes.fromhex(block), editions={21: "2.7"})
    assert record[path] in ("2AF37B", ["2AF37B"])  # pyModeS gives this threat_icao


def test_an_hour_of_real_registers():
    entries = {
        (f"{entry['BDS1']:x}{entry['BDS2']:x}", entry["MBDATA"]): entry
        for record in dissector.read(recording("radar-048-one-hour.raw"))
        for entry in record.get("250", ())
    }
    compared = [(address, data, entry) for (address, data), entry in entries.items() if f"BDS{address}" in entry]
    assert {"40", "50", "60"} <= {address for address, _, _ in compared}
    for address, data, entry in compared:
        compare(address, data, entry[f"BDS{address}"])
