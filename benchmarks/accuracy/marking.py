"""Marks what `diagnose` said of a feed against what was planted in it."""

from typing import Any, NamedTuple


class Truth(NamedTuple):
    """Every path at fault, and every cause that fairly describes it."""

    paths: list[str]
    causes: list[str]


Feed = tuple[str, bytes, Truth | None]  # A sound feed has no truth.


def _is_true(claim: dict[str, Any], paths: list[str], causes: list[str]) -> bool:
    said = (claim["path"] or "").split(".")
    # A bare category is the path only of a fault of the block, or of the whole FSPEC.
    on_path = (all(map(str.__eq__, said, path.split("."))) and (len(said) > 1 or "." not in path) for path in paths)
    return any(on_path) and claim["cause"] in causes


def mark(lines: list[dict[str, Any]], truth: Truth | None) -> str:
    if truth is None:
        return "false alarm" if any(line["fault"] for line in lines) else "sound"
    accepted = [*truth.causes, "disagrees"]
    fair = [any(_is_true(claim, truth.paths, accepted) for claim in (line, *line["ties"])) for line in lines]
    if any(line["fault"] and not is_fair for line, is_fair in zip(lines, fair, strict=True)):
        return "wrong"
    if not any(fair):
        return "missed"
    return "named" if lines[0]["fault"] and _is_true(lines[0], *truth) else "seen"
