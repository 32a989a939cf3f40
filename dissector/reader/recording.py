"""One input as chunks, and each chunk as a result, in order.

Chunks go out to the pool with the editions chosen so far, and come back with what speaks against those. Nearly always
the choices stand, and so does the result. Where a choice is due or changes, this process decodes that batch again,
payload by payload, and the rest of the chunk around it. So the results are the same for any number of processes.
"""

import os
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, islice
from typing import BinaryIO

from dissector.capture.payload import Payload
from dissector.capture.source import BATCH_OCTETS, Source
from dissector.codec.record import Record
from dissector.codec.schema import Schemas
from dissector.problems import AstxWarning
from dissector.reader.chunks import Chunk, Done, Job, Payloads, Result, as_they_are
from dissector.reader.datagrams import Unwrapper
from dissector.reader.editions.chooser import EditionChooser
from dissector.reader.editions.fit import recognises
from dissector.reader.editions.lookahead import Lookahead, feeds_in, octets_of
from dissector.reader.options import Options, with_sites
from dissector.reader.pool import Pool

_FEWEST_OCTETS_TABLED = 1 << 14  # a table of less would take longer, and a slow pipe never waits for NumPy to load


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
        batches: Iterable[Sequence[Payload]]
        if isinstance(source, bytes):
            framing = None if options.framing == "hex" else options.framing
            batches = [[Unwrapper(self.schemas, framing).payload(source)]] if source else []
        else:
            batches = self.source = Source(
                source,
                name=name,
                ports=options.ports,
                framing=options.framing,
                keep_packets=options.keep_packets,
                with_keep_alives=options.with_keep_alives,
                live=options.live,
                recognises=partial(recognises, self.schemas),
            )
        self._notice_counts: deque[int] = deque()
        self._notices_due: int | None = 0
        self._name = name or ""
        batches, live = self._counting_notices(batches), bool(self.source and self.source.size is None)
        if options.with_sites:
            batches = with_sites(batches, self.schemas, options.sites, live)
        self._lookahead = Lookahead(batches, live)
        self._chooser = EditionChooser(self.schemas, self._lookahead, lone_datagram=self.source is None)
        self.has_records = False
        self.notices_in_order: dict[str, None] = {}  # as they arose, wherever chunks were cut

    def __iter__(self) -> Iterator[list[Record]]:
        return (records for done in self.results(Job(as_they_are)) for records in done.results)

    def results(self, job: Job[Result], pool: Pool | None = None) -> Iterator[Done[Result]]:
        """A pipe is never given to the `pool`, so that each result comes as its octets arrive."""
        if self.source:
            self.source.marks_copies, self.source.has_numpy = job.minds_copies, job.needs_numpy
        latest = 0, 0  # the octets of the last chunk that is done, and its rows
        chunks = self._chunks(lambda: job.chunk_octets(*latest))
        if pool and self.source and self.source.size is not None:
            pool.expect(self.source.size, job, job.may_be_light)
        else:
            pool = None
        first = ((chunk, None) for chunk in islice(chunks, 1))  # no edition is chosen yet
        others = self._pooled(job, chunks, pool) if pool else ((chunk, job(chunk)) for chunk in chunks)
        for chunk, done in chain(first, others):
            rows = 0
            for confirmed in self._confirmed(job, chunk, done):
                rows += confirmed.rows
                yield confirmed
            latest = chunk.octets, rows
        self._notices_due = None
        self.notices_in_order.update(dict.fromkeys(self.notices))

    def _pooled(
        self, job: Job[Result], chunks: Iterator[Chunk], pool: Pool
    ) -> Iterator[tuple[Chunk, Done[Result] | None]]:
        """No chunk is handed out past a new feed. It would come back undecided, and be left to this process alone."""
        with_new_feed: list[Chunk] = []

        def of_known_feeds() -> Iterator[Chunk]:
            for chunk in chunks:
                if pool.has_workers and any(feeds_in(it) - chunk.choices.feeds.keys() for it in chunk.batches):
                    with_new_feed.append(chunk)
                    return
                yield chunk

        while True:
            yield from pool.results(job, of_known_feeds())
            if not with_new_feed:
                return
            chunk = with_new_feed.pop()._replace(choices=self._chooser.choices)
            yield chunk, job(chunk)

    def _chunks(self, most_octets: Callable[[], float]) -> Iterator[Chunk]:
        """Several batches each, unless they come from a pipe."""
        batches = iter(self._lookahead)
        for number, first in enumerate(batches):
            is_large = bool(self.source and self.source.is_large())
            found, octets, most = [first], octets_of(first), most_octets() if number else 0
            while not self._lookahead.live and octets + BATCH_OCTETS // 2 <= most:
                if (batch := next(batches, None)) is None:
                    break
                found, octets = [*found, batch], octets + octets_of(batch)
            found = [Payloads(it) if isinstance(it, list) else it for it in found]
            yield Chunk(self._name, found, octets, self._chooser.choices, is_large and octets >= _FEWEST_OCTETS_TABLED)

    def _confirmed(self, job: Job[Result], chunk: Chunk, done: Done[Result] | None) -> Iterator[Done[Result]]:
        """`done`, if the choices stand for all the chunk. Otherwise what comes of its parts."""
        chooser, batches = self._chooser, chunk.batches
        holds = done is not None and chunk.choices.revision == chooser.now.revision  # added choices don't spoil it
        if not holds and chunk.choices is not chooser.choices:
            chunk = chunk._replace(choices=chooser.choices)
            done = job(chunk)
        if done is None and len(batches) == 1:
            done = job.of_records(chooser.decode(list(batches[0])), chunk.name)
        elif done is None:
            yield from self._afresh(job, chunk, batches[: len(batches) // 2])
            yield from self._afresh(job, chunk, batches[len(batches) // 2 :])
            return
        troubles, first = deque(done.troubles), 0
        for number, batch in enumerate(batches):
            while troubles and (position := troubles[0][0] - first) < len(batch):
                if chooser.reconsider(batch[position], troubles.popleft()[1]):
                    yield from self._around_new_choice(job, chunk, number, position)
                    return
            first += len(batch)
            self._advance(batch)
        yield done

    def _around_new_choice(self, job: Job[Result], chunk: Chunk, number: int, position: int) -> Iterator[Done[Result]]:
        """A choice has changed at the payload at `position` of batch `number`. What came before keeps the old one."""
        batches, payloads = chunk.batches, list(chunk.batches[number])
        before = job(chunk._replace(batches=[*batches[:number], payloads[:position]], may_be_cut=False))
        assert before
        records = self._chooser.decode([payloads[position]], reconsidered=True)
        records += self._chooser.decode(payloads[position + 1 :])
        self._advance(batches[number])
        yield before
        yield job.of_records(records, chunk.name)
        yield from self._afresh(job, chunk, batches[number + 1 :])

    def _afresh(self, job: Job[Result], chunk: Chunk, batches: list[Sequence[Payload]]) -> Iterator[Done[Result]]:
        if batches:
            chunk = chunk._replace(batches=batches, choices=self._chooser.choices)
            yield from self._confirmed(job, chunk, job(chunk))

    def _advance(self, batch: Sequence[Payload]) -> None:
        self.has_records = self.has_records or bool(batch)
        self._notices_due = self._notice_counts.popleft()
        self._lookahead.advance()
        self.notices_in_order.update(dict.fromkeys(self.notices))

    def _counting_notices(self, batches: Iterable[Sequence[Payload]]) -> Iterator[Sequence[Payload]]:
        """A notice is due with the batch that gave rise to it, however far ahead that was read."""
        for batch in batches:
            self._notice_counts.append(len(self.source.notices) if self.source else 0)
            yield batch

    @property
    def notices(self) -> list[str]:
        """What the user should know at once: a framing, an edition other than the newest. It grows while reading."""
        return [*(self.source.notices[: self._notices_due] if self.source else ()), *self._chooser.notices]

    @property
    def remarks(self) -> list[str]:
        """Choices that fell on the default."""
        return self._chooser.remarks

    @property
    def failure(self) -> str | None:
        """Once read to the end: why the input was cut short or held no ASTERIX."""
        if self.source is None:
            return None if self.has_records else "there are no octets to decode"
        return self.source.cut_short or (None if self.has_records else self.source.nothing_found)

    def warn(self, name: str, stacklevel: int) -> None:
        """The library's way to say, once read to the end, what was left out or missing."""
        for message in (*(self.source.notices if self.source else ()), self.failure):
            if message:
                warnings.warn(f"{name}: {message}", AstxWarning, stacklevel=stacklevel)
