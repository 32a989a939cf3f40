"""libasterix's classes as JSON, for library.py. A line is `cat|re NUMBER EDITION JSON`.

This runs as a script in a process of its own, whose memory goes back to the system, so it imports nothing of ours.
"""

import json
import sys
from typing import Any

# Both tables go by the base of a generated class, and name its attributes without their prefix `cv_`.
# These classes only wrap one attribute, so they are written as that.
_WRAPPERS = {
    "AstCat": "uap",
    "AstRef": "expansion",
    "Record": "items_list",
    "UapItem": "non_spare",
    "Item": "non_spare",
    "RuleVariationContextFree": "variation",
    "RuleContentContextFree": "content",
}
# These are written as a list: the base's name, and then the attributes.
_FORMS = {
    "UapSingle": ("record",),
    "UapMultiple": ("uaps", "selector"),
    "UapItemSpare": (),
    "UapItemRFS": (),
    "Expansion": ("items_list", "type"),
    "NonSpare": ("name", "title", "rule"),
    "Spare": ("bit_size",),
    "Element": ("bit_size", "rule"),
    "Group": ("items_list",),
    "Extended": ("items_list",),
    "Repetitive": ("variation", "rep_bytes"),
    "Compound": ("items_list",),
    "Explicit": ("explicit_type",),
    "RuleVariationDependent": ("depends_on", "cases", "default_variation"),
    "RuleContentDependent": ("depends_on", "cases", "default_content"),
    "ContentRaw": (),
    "ContentTable": ("values",),
    "ContentString": ("string_type",),
    "ContentInteger": ("signedness",),
    "ContentQuantity": ("signedness", "lsb", "unit"),
    "ContentBds": ("bds_type",),
}


def export() -> bytes:
    from asterix.generated import manifest

    lines = []
    for kind, section in (("cat", "CATS"), ("re", "REFS")):
        specs: Any = manifest[section]
        for cat in sorted(specs):
            for spec in sorted(specs[cat], key=lambda spec: spec.cv_edition):
                major, minor = spec.cv_edition
                lines.append(
                    f"{kind} {cat} {major}.{minor} {json.dumps(spec, separators=(',', ':'), default=_plain)}\n"
                )
    return "".join(lines).encode()


def _plain(spec: Any) -> Any:
    if spec.__module__ != "asterix.generated":  # a mere word, such as Signed
        return spec.__name__
    form = spec.__base__.__name__
    if form in _WRAPPERS:
        return getattr(spec, f"cv_{_WRAPPERS[form]}")
    return [form, *(getattr(spec, f"cv_{name}") for name in _FORMS[form])]


if __name__ == "__main__":
    sys.stdout.buffer.write(export())
