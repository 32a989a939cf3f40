"""What `astx dump` asks of an output format."""

from collections.abc import Iterable
from typing import Any

from dissector.codec.record import Record
from dissector.rebuilt import Rebuilt


class Format(Rebuilt):
    """The output is `header`, then `collect(render(...))` for each run of records, then `rest`.

    `render` may run in a worker process, so its result must pickle and may depend on its arguments alone. The other
    methods run in the first process, in the input's order. Bytes are UTF-8, ready to write.
    """

    stateless = True

    def header(self) -> str:
        return ""

    def render(self, records: list[Record], file: str | None) -> Any:
        """`file` is None unless there are several. The records of one payload come in one call."""
        raise NotImplementedError

    def collect(self, rendered: Any) -> str | bytes:
        """The text to print now. A format that needs later records keeps `rendered` for `rest`."""
        text: str | bytes = rendered
        return text

    def rest(self) -> Iterable[str | bytes]:
        return ()
