"""What the stages that read a capture share."""

from collections.abc import Container
from dataclasses import dataclass, field

from dissector.capture.blocks import Recognises
from dissector.capture.payload import PassedOver, Payload

ASTERIX_PORT = 8600
SERVICE_PORTS = frozenset({53, 67, 68, 69, 123, 137, 138, 161, 162, 319, 320, 443, 500, 514, 1900, 5353, 5355})
NOTICE_LIMIT = 20


@dataclass(slots=True)
class Context:
    """What the user asked for, and where the results go."""

    ports: Container[int] | None
    framing: str | None
    recognises: Recognises
    ready: list[Payload] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    passed_over: list[PassedOver] = field(default_factory=list)
    start_ns: int | None = None  # the time of the first frame

    def notice(self, message: str) -> None:
        if message not in self.notices and len(self.notices) < NOTICE_LIMIT:
            self.notices.append(message)

    def names(self, ports: tuple[int, ...]) -> bool:
        return self.ports is not None and any(port in self.ports for port in ports)

    def expects(self, ports: tuple[int, ...]) -> bool:
        return ASTERIX_PORT in ports or self.names(ports)
