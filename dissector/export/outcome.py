"""What a task tells of one file."""

from dataclasses import dataclass, field


@dataclass
class Outcome:
    """All of it is plain JSON. With an `error`, the rest is void; with a `failure`, all that was readable is there."""

    drafts: dict[str, list[str]] = field(default_factory=dict)  # by data set, in order
    rows: dict[str, int] = field(default_factory=dict)
    schemas: dict[str, str] = field(default_factory=dict)
    problems: dict[str, list[int]] = field(default_factory=dict)  # "severity code": count, first frame
    notices: list[str] = field(default_factory=list)
    failure: str | None = None
    error: str | None = None
