"""One input as batches of records."""

import os
import warnings
from collections.abc import Iterator
from typing import BinaryIO, Protocol

from dissector.capture.blocks import walks
from dissector.capture.network.evidence import Sample, oradis_stretches
from dissector.capture.payload import Payload, Stretch
from dissector.capture.source import Source
from dissector.codec.record import Record
from dissector.codec.schema import Schemas
from dissector.problems import AstxError, AstxWarning
from dissector.reader.editions.chooser import EditionChooser
from dissector.reader.editions.fit import fails
from dissector.reader.editions.lookahead import Lookahead, whole_blocks
from dissector.reader.options import Options


class Partner(Protocol):
    """Another process that reads the same input."""

    def share(self, batch: list[Payload]) -> list[Payload]: ...

    def both_routine(self, batch: list[Payload], routine: bool) -> bool: ...


class Recording:
    """Iterate it once. `source` is a path, a binary stream, or the octets of one datagram's payload.

    Inputs that are read with the same catalogue can share `schemas`, and with them all that was built for speed.
    """

    def __init__(
        self,
        source: str | os.PathLike[str] | BinaryIO | bytes,
        options: Options | None = None,
        name: str | None = None,
        schemas: Schemas | None = None,
    ) -> None:
        options = options or Options()
        self.schemas = Schemas(options.catalogue) if schemas is None else schemas
        self.source: Source | None = None
        if isinstance(source, bytes):
            self._lookahead = Lookahead([[_datagram(source, options.framing)]], live=False)
        else:
            self.source = Source(
                source,
                name=name,
                ports=options.ports,
                framing=options.framing,
                keep_packets=options.keep_packets,
                recognises=self._recognises,
            )
            self._lookahead = Lookahead(self.source, live=self.source.size is None)
        self._chooser = EditionChooser(self.schemas, self._lookahead, lone_datagram=self.source is None)
        self._found_any = False

    def __iter__(self) -> Iterator[list[Record]]:
        return (records for records, _ in self.shared_with(None) if records)

    def shared_with(self, partner: Partner | None) -> Iterator[tuple[list[Record], list[Record]]]:
        """For each batch, our share of its records, and all of its records that have problems."""
        for batch in self._lookahead:
            records = self._chooser.decode_routine(partner.share(batch) if partner else batch)
            routine = partner.both_routine(batch, records is not None) if partner else True
            troubled = []
            if records is None or not routine:
                # Choices depend on all that came before, so both partners decode the whole batch.
                records = self._chooser.decode(batch)
                troubled = [record for record in records if record.problems]
                if partner:
                    ours = set(map(id, partner.share(batch)))
                    records = [record for record in records if id(record.payload) in ours]
            self._found_any |= bool(records or troubled)
            yield records, troubled

    @property
    def notices(self) -> list[str]:
        """What the user should know at once: a framing, an edition other than the newest. It grows while reading."""
        return [*(self.source.notices if self.source else ()), *self._chooser.notices]

    @property
    def remarks(self) -> list[str]:
        """Choices that fell on the default."""
        return self._chooser.remarks

    @property
    def failure(self) -> str | None:
        """Once read to the end: why the input was cut short or held no ASTERIX."""
        if self.source is None:
            return None if self._found_any else "there are no octets to decode"
        return self.source.cut_short or (None if self._found_any else self.source.nothing_found)

    def warn(self, name: str, stacklevel: int) -> None:
        """The library's way to say, once read to the end, what was left out or missing."""
        for message in (*(self.source.notices if self.source else ()), self.failure):
            if message:
                warnings.warn(f"{name}: {message}", AstxWarning, stacklevel=stacklevel)

    def _recognises(self, blocks: bytes) -> bool:
        return any(
            len(block) > 3 and not fails(self.schemas.named(block[0], name), block)
            for block in whole_blocks(Payload(blocks))
            for name in reversed(self.schemas.catalogue.names("cat", block[0]))
        )


def _datagram(data: bytes, framing: str | None) -> Payload:
    if framing not in (None, "raw", "hex", "oradis"):
        raise AstxError(f"one datagram can be read as raw or oradis, but not with --framing {framing}")
    if framing == "oradis" or (framing is None and not walks(data) and Sample(data, len(data)).is_oradis()):
        stretches, end = oradis_stretches(data)
        return Payload(data, stretches=(*stretches, Stretch(end, len(data), None)) if end < len(data) else stretches)
    return Payload(data)


def decode_datagram(data: bytes, schemas: Schemas) -> list[Record]:
    return [record for batch in Recording(data, Options(schemas.catalogue), schemas=schemas) for record in batch]
