"""The REF of CAT021 against the rest of its record."""

from dissector.analysis.check.rules.clauses import CAT021_REF
from dissector.analysis.check.rules.rule import Faults, Fields, Scope, rule

_PS_FOR_PS3: dict[float | None, int] = {0: 0, 1: 1, 2: 4, 3: 3, 4: 4, 5: 5, 6: 1, 7: 1}
_VERSION_3_STATUS = ("TPW", "TSI", "MUO", "RWC", "DAA", "DF17CA", "SVH", "CATC", "TAO")  # and PS3, with its own rule


def _ref_1_5(section: str) -> Scope:
    return Scope(21, f"{CAT021_REF} §{section}", since="2.1", ref_since="1.5")


def _version_below(record: Fields, least: int) -> bool:
    return (version := record.number("210.VN")) is not None and version < least


@rule("nav-modes-unpopulated", "error", _ref_1_5("2.5 note 3"), needs="RE")
def nav_modes_unpopulated(record: Fields) -> Faults:
    engaged = [mode for mode in ("AP", "VN", "AH", "AM") if record.number(f"RE.NAV.{mode}")]
    if engaged and record.populated("RE.NAV.MFM") == 0:
        yield "RE.NAV", f"MFM's value is 0, so the mode bits must be 0, but it has {', '.join(engaged)} set"


@rule("lnav-unpopulated", "error", _ref_1_5("2.5 note 3"), needs="200 RE")
def lnav_unpopulated(record: Fields) -> Faults:
    if record.populated("RE.NAV.MFM") == 0 and record.number("200.LNAV") == 0:
        yield "200.LNAV", "MFM's value is 0, so LNAV must be 1, but it is 0"


@rule("ps3-version", "error", _ref_1_5("2.8, first extension, note 1"), needs="210 RE")
def ps3_version(record: Fields) -> Faults:
    if record.populated("RE.STA.PS3") is not None and _version_below(record, 3):
        yield "RE.STA.PS3", f"PS3 is only for ADS-B version 3, but 021.210.VN is {record.number('210.VN')}"


@rule("ps3-mapping", "error", _ref_1_5("2.8, first extension, note 2"), needs="RE", reads="200")
def ps3_mapping(record: Fields) -> Faults:
    status, found = record.populated("RE.STA.PS3"), record.number("200.PS")
    if status in _PS_FOR_PS3 and (found or 0) != _PS_FOR_PS3[status]:
        yield (
            "200.PS",
            f"PS3 is {status}, so PS must be {_PS_FOR_PS3[status]}, but it is {'absent' if found is None else found}",
        )


@rule("status-version", "error", _ref_1_5("2.8, encoding rule"), needs="210 RE")
def status_version(record: Fields) -> Faults:
    if not _version_below(record, 3):
        return
    if filled := [name for name in _VERSION_3_STATUS if record.populated(f"RE.STA.{name}") is not None]:
        version = record.number("210.VN")
        yield "RE.STA", f"only ADS-B version 3 supplies {', '.join(filled)}, but 021.210.VN is {version}"


@rule("daa-invalid", "error", _ref_1_5("2.8, third extension"), needs="RE")
def daa_invalid(record: Fields) -> Faults:
    if record.populated("RE.STA.DAA") == 3:
        yield "RE.STA.DAA.VAL", "it is 3, which is invalid in ASTERIX"


@rule("antenna-offset-version", "warning", Scope(21, since="2.1"), needs="210 RE")
def antenna_offset_version(record: Fields) -> Faults:
    if _version_below(record, 2) and any(record.members("RE.GAO").values()):
        yield "RE.GAO", f"GAO comes from ADS-B versions 2 and 3, but 021.210.VN is {record.number('210.VN')}"
