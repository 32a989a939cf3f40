"""libasterix's classes as JSON, a line a definition: `cat|ref NUMBER EDITION JSON`.

This runs as a script in a process of its own, whose memory goes back to the system, so it imports nothing of ours.
library.py reads what it writes.
"""

import json
import sys
from typing import Any


def export() -> bytes:
    from asterix.generated import manifest

    lines = []
    for kind, section, describe in (("cat", "CATS", _category), ("ref", "REFS", _expansion)):
        specs: Any = manifest[section]
        for cat in sorted(specs):
            for spec in sorted(specs[cat], key=lambda spec: spec.cv_edition):
                major, minor = spec.cv_edition
                lines.append(f"{kind} {cat} {major}.{minor} {json.dumps(describe(spec), separators=(',', ':'))}\n")
    return "".join(lines).encode()


def _form(spec: Any) -> str:
    """The name of the libasterix base class that a generated class derives from."""
    return str(spec.__base__.__name__)


def _category(spec: Any) -> list[Any]:
    uap = spec.cv_uap
    single = _form(uap) == "UapSingle"
    records = {"": uap.cv_record} if single else uap.cv_uaps
    items = {name: item for record in records.values() for name, item in record.cv_items_dict.items()}
    uaps = {name: [_slot(slot) for slot in record.cv_items_list] for name, record in records.items()}
    selector = None if single or not uap.cv_selector else [uap.cv_selector[0], list(uap.cv_selector[1].items())]
    return [[_field(items[name]) for name in sorted(items)], uaps, selector]


def _slot(slot: Any) -> str | bool:
    """An item's name, True for Random Field Sequencing, or False for a spare."""
    if hasattr(slot, "cv_non_spare"):
        return str(slot.cv_non_spare.cv_name)
    return any(base.__name__ == "UapItemRFS" for base in slot.__mro__)


def _expansion(spec: Any) -> list[Any]:
    indicator, octets = spec.cv_expansion.cv_type
    slots = [slot and _field(slot) for slot in spec.cv_expansion.cv_items_list]
    return ["compound", slots, octets if indicator.__name__ == "FspecFixed" else 0]


def _field(item: Any) -> list[Any]:
    rule = item.cv_rule
    if _form(rule) == "RuleVariationContextFree":
        return [item.cv_name, item.cv_title, _layout(rule.cv_variation)]
    branches = [[values, _layout(branch)] for values, branch in rule.cv_cases]
    return [item.cv_name, item.cv_title, ["case", rule.cv_depends_on, branches, _layout(rule.cv_default_variation)]]


def _parts(entries: Any) -> list[Any]:
    """Fields, and for a spare its width. An FX bit is left out."""
    parts = [entry[0] for entry in entries if entry]
    return [part.cv_bit_size if _form(part) == "Spare" else _field(part.cv_non_spare) for part in parts]


def _layout(variation: Any) -> list[Any]:
    match _form(variation):
        case "Element":
            bits, rule = variation.cv_bit_size, variation.cv_rule
            if _form(rule) == "RuleContentContextFree":
                return _element(bits, rule.cv_content)
            branches = [[values, _element(bits, content)] for values, content in rule.cv_cases]
            return ["case", rule.cv_depends_on, branches, _element(bits, rule.cv_default_content)]
        case "Group":
            return ["group", _parts(variation.cv_items_list)]
        case "Extended":
            return ["extended", [_parts(extent) for extent in variation.cv_items_list]]
        case "Repetitive":
            return ["repetitive", _layout(variation.cv_variation), variation.cv_rep_bytes or 0]
        case "Compound":
            return ["compound", [slot and _field(slot) for slot in variation.cv_items_list], 0]
        case "Explicit":
            kind = variation.cv_explicit_type
            return ["explicit", kind and {"ReservedExpansion": "re", "SpecialPurpose": "sp"}[kind.__name__]]
    raise ValueError(f"unknown form {_form(variation)}")


def _element(bits: int, content: Any) -> list[Any]:
    signed = hasattr(content, "cv_signedness") and content.cv_signedness.__name__ == "Signed"
    match _form(content):
        case "ContentRaw":
            return ["element", bits, ["raw"]]
        case "ContentTable":
            return ["element", bits, ["table", list(content.cv_values.items())]]
        case "ContentString":
            return ["element", bits, ["text", content.cv_string_type.__name__.removeprefix("String").lower()]]
        case "ContentInteger":
            return ["element", bits, ["integer", signed]]
        case "ContentQuantity":
            return ["element", bits, ["quantity", content.cv_lsb, content.cv_unit, signed]]
        case "ContentBds" if isinstance(content.cv_bds_type, tuple):
            return ["register", bits, content.cv_bds_type[1]]
        case "ContentBds":
            return ["addressed register", bits]
    raise ValueError(f"unknown content {_form(content)}")


if __name__ == "__main__":
    sys.stdout.buffer.write(export())
