"""Datagrams that are handed over one at a time, each of which must be answered before the next is known."""

from collections import deque
from collections.abc import Iterator
from functools import partial

from dissector.capture.blocks import Recognises, walks
from dissector.capture.network.evidence import FlowSample, fixed_octets, oradis_stretches
from dissector.capture.payload import Payload, Stretch, wrapping_notes
from dissector.codec.record import Record
from dissector.codec.schema import Schemas
from dissector.problems import AstxError
from dissector.reader.editions.chooser import EditionChooser
from dissector.reader.editions.fit import recognises
from dissector.reader.editions.lookahead import Lookahead

DATAGRAM_FRAMINGS = ("raw", "oradis", "header", "trailer")
_DATAGRAMS_WEIGHED = 8


class Unwrapper:
    """Finds the blocks in one sender's datagrams. Without a `framing`, a header or trailer takes two to be believed."""

    def __init__(self, schemas: Schemas, framing: str | None) -> None:
        if framing not in (None, *DATAGRAM_FRAMINGS):
            raise AstxError(f"one datagram can be read as {', '.join(DATAGRAM_FRAMINGS)}, but not as {framing}")
        self._recognises: Recognises = partial(recognises, schemas)
        self._framing, self._is_oradis = framing, framing == "oradis"
        self._header = self._trailer = 0
        self._samples: deque[FlowSample] = deque(maxlen=_DATAGRAMS_WEIGHED)

    def payload(self, data: bytes) -> Payload:
        payload, sample = Payload(data), FlowSample(data, len(data))
        if not data or self._framing == "raw" or (self._framing != "oradis" and walks(data)):
            return payload
        self._is_oradis = self._is_oradis or (self._framing is None and sample.is_oradis())
        if self._is_oradis:
            stretches, end = oradis_stretches(data)
            payload.stretches = (*stretches, Stretch(end, len(data), None)) if end < len(data) else stretches
            return payload
        if not (self._header or self._trailer):
            self._samples.append(sample)
            self._weigh(payload)
        if (self._header or self._trailer) and self._header < len(data) - self._trailer:
            payload.stretches = (Stretch(self._header, len(data) - self._trailer, None),)
        return payload

    def _weigh(self, payload: Payload) -> None:
        self._header, self._trailer = fixed_octets(list(self._samples), self._recognises, self._framing)
        if self._framing is None:
            data, at = payload.data, len(payload.data) - self._trailer
            payload.problems += wrapping_notes("each datagram of this sender", data[: self._header], data[at:], at)


class SenderDecoder:
    """Reads one sender's datagrams as a slow pipe is read: it learns the framing and the editions from the past."""

    def __init__(self, schemas: Schemas, framing: str | None) -> None:
        self.unwrapper = Unwrapper(schemas, framing)
        self._arrived: list[Payload] = []
        self._lookahead = Lookahead(self._batches(), live=True)
        self._chooser = EditionChooser(schemas, self._lookahead, lone_datagram=False)

    def decode(self, payload: Payload) -> list[Record]:
        self._arrived = [payload]
        for batch in self._lookahead:
            records = self._chooser.decode(list(batch))
            self._lookahead.advance()
            if batch:
                break
        return records

    def _batches(self) -> Iterator[list[Payload]]:
        """An empty one is a pause."""
        while True:
            batch, self._arrived = self._arrived, []
            yield batch


def decode_datagram(data: bytes, schemas: Schemas, framing: str | None = None) -> list[Record]:
    lookahead = Lookahead([[Unwrapper(schemas, framing).payload(data)]], live=False)
    return EditionChooser(schemas, lookahead, lone_datagram=True).decode(list(next(iter(lookahead))))
