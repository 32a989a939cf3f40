"""The library's functions. docs/reference/library.md describes them."""

import io
import os
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, Any, BinaryIO, TypedDict, Unpack

from dissector.codec.record import Record
from dissector.codec.schema import Schemas
from dissector.definitions.catalogue import Catalogue, Kind, Subject, category_named, load_catalogue, sensor_named
from dissector.problems import AstxError, require
from dissector.reader.chunks import Job, as_they_are
from dissector.reader.datagrams import DATAGRAM_FRAMINGS, SenderDecoder, Unwrapper, decode_datagram
from dissector.reader.options import Options, Site, site_at
from dissector.reader.recording import Recording
from dissector.text import suggestion

if TYPE_CHECKING:
    import pyarrow

FilePath = str | os.PathLike[str]
Editions = Mapping[Any, str | float] | None  # by category: 21, or for one sensor "7/1:021"
Specs = FilePath | Iterable[FilePath]
Sites = Mapping[str, Sequence[float]] | None

_MOST_SENDERS = 1024


class InputKeywords(TypedDict, total=False):
    """The keywords of every function that takes a path. They are like the options of the command."""

    filter: str | None
    editions: Editions
    ref_editions: Editions
    specs: Specs
    ports: Iterable[int]
    framing: str | None
    sites: Sites


def read(path: FilePath | BinaryIO, **keywords: Unpack[InputKeywords]) -> Iterator[Record]:
    """The records of a capture or recording, streamed. A cut, packets passed over, or no ASTERIX give a warning."""
    return (record for batch in _Input(path, keywords).batches() for record in batch)


def decode(
    data: bytes,
    *,
    editions: Editions = None,
    ref_editions: Editions = None,
    specs: Specs = (),
    framing: str | None = None,
) -> list[Record]:
    """The records of one datagram's payload. Bad data never raises: see each record's `problems`."""
    octets = bytes(memoryview(data))
    if framing not in (None, *DATAGRAM_FRAMINGS):  # a recorder's
        stream = io.BytesIO(octets)
        return list(read(stream, editions=editions, ref_editions=ref_editions, specs=specs, framing=framing))
    if specs:
        return decode_datagram(octets, Schemas(_catalogue(editions, ref_editions, specs)), framing)
    return decode_datagram(octets, _schemas(*(tuple((it or {}).items()) for it in (editions, ref_editions))), framing)


class Decoder:
    """Decodes one datagram after another, and remembers each sender's editions and framing."""

    def __init__(
        self, *, editions: Editions = None, ref_editions: Editions = None, specs: Specs = (), framing: str | None = None
    ) -> None:
        schemas = Schemas(_catalogue(editions, ref_editions, specs))
        Unwrapper(schemas, framing)  # a wrong framing raises now
        self._sender = lru_cache(_MOST_SENDERS)(lambda _: SenderDecoder(schemas, framing))
        self._frame = 0

    def decode(self, data: bytes, sender: Hashable = None, *, time: float | None = None) -> list[Record]:
        """`sender` is anything that tells feeds apart, and `time` counts seconds from 1970. Calls count as frames."""
        feed = self._sender(sender)
        payload = feed.unwrapper.payload(bytes(memoryview(data)))
        payload.frame = self._frame = self._frame + 1
        payload.time_ns = None if time is None else round(time * 10**6) * 1000
        return feed.decode(payload)


def encode(
    records: Iterable[Record | Mapping[str, Any]],
    *,
    editions: Editions = None,
    ref_editions: Editions = None,
    specs: Specs = (),
) -> bytes:
    """Blocks, back to back, from records or from mappings such as {"cat": 48, "items": {...}}."""
    from dissector.codec.encode.lines import encode_records

    return encode_records(records, _catalogue(editions, ref_editions, specs))


def check(path: FilePath | BinaryIO, **keywords: Unpack[InputKeywords]) -> list[dict[str, Any]]:
    """The findings: the lines of `astx check -f jsonl`."""
    from dissector.analysis.check.findings import check_json

    source = _Input(path, keywords)
    findings = check_json(source.recording, source.options, source.matches)
    source.recording.warn(source.name, stacklevel=3)
    return findings


def stats(
    path: FilePath | BinaryIO, *, targets: bool = False, fields: bool = False, **keywords: Unpack[InputKeywords]
) -> dict[str, Any]:
    """What `astx stats -f json` prints. `targets` and `fields` are its flags of those names."""
    from dissector.analysis.stats.summary import stats_json

    source = _Input(path, keywords)
    summary = stats_json(source.recording, source.options, source.matches, targets, fields)
    source.recording.warn(source.name, stacklevel=3)
    return summary


def diagnose(path: FilePath | BinaryIO, **keywords: Unpack[InputKeywords]) -> list[dict[str, Any]]:
    """What each sensor gets wrong and why, best first: the lines of `astx diagnose -f jsonl`."""
    from dissector.analysis.diagnose.report import diagnose

    source = _Input(path, keywords)
    return list(diagnose(source.batches(), source.options.catalogue, sites=source.options.sites))


def to_arrow(
    path: FilePath | BinaryIO, *, fields: Sequence[str] = (), **keywords: Unpack[InputKeywords]
) -> "dict[int | None, pyarrow.Table]":
    """The tables that `astx export` writes, by category. `filter` and `fields` are its -Y and -e."""
    require("parquet")
    from dissector.export.tables import to_arrow

    return to_arrow(path, _options(keywords), keywords.get("filter"), fields)


class _Input:
    def __init__(self, path: FilePath | BinaryIO, keywords: InputKeywords) -> None:
        if isinstance(path, bytes | bytearray | memoryview):
            raise TypeError("this takes a path or a binary stream; for octets, use decode()")
        self.name = os.fspath(path) if isinstance(path, str | os.PathLike) else str(getattr(path, "name", "the stream"))
        self.options, self.matches = _options(keywords).for_words(keywords.get("filter")), None
        if text := keywords.get("filter"):
            from dissector.filter import Filter

            self.matches = Filter(text, self.options.catalogue)
        try:
            self.recording = Recording(path, self.options, self.name)
        except AstxError as error:
            raise AstxError(f"{self.name}: {error}") from None

    def batches(self) -> Iterator[list[Record]]:
        for done in self.recording.results(Job(as_they_are, self.matches)):
            yield from done.results
        self.recording.warn(self.name, stacklevel=4)


def _catalogue(editions: Editions, ref_editions: Editions, specs: Specs) -> Catalogue:
    several = [specs] if isinstance(specs, str | os.PathLike) else specs
    return load_catalogue(several, _chosen("cat", editions), _chosen("re", ref_editions))


def _chosen(kind: Kind, editions: Editions) -> dict[Subject, str]:
    chosen = {}
    for key, name in (editions or {}).items():
        if (subject := category_named(str(key))) is None:
            raise AstxError(f'an edition is for a category such as 21, or for one sensor "7/1:021", not for {key!r}')
        chosen[subject] = name if isinstance(name, str) else _spelled(kind, subject, name)
    return chosen


def _spelled(kind: Kind, subject: Subject, number: float) -> str:
    """As a number, edition 1.30 is 1.3."""
    cat, standard = subject if isinstance(subject, int) else subject[1], Catalogue()
    known = {*standard.names(kind, cat), *(standard.aliases(cat) if kind == "cat" else ())}
    names = sorted(known & {f"{number}", f"{number}0"})
    if len(names) > 1:
        raise AstxError(f"the edition {number} of CAT{cat:03} may be {' or '.join(names)}; give it in quotes")
    return names[0] if names else str(number)


def _options(keywords: InputKeywords) -> Options:
    for name in keywords:
        if name not in InputKeywords.__optional_keys__:
            raise TypeError(f"unexpected keyword argument {name!r}{suggestion(name, InputKeywords.__optional_keys__)}")
    sites: dict[str | None, Site] = {}
    for sensor, numbers in (keywords.get("sites") or {}).items():
        if isinstance(numbers, str) or (site := site_at(numbers)) is None:
            raise AstxError(f"a site is latitude, longitude and metres, such as (48.0, -4.5, 120), not {numbers!r}")
        sites[sensor_named(str(sensor))] = site
    catalogue = _catalogue(keywords.get("editions"), keywords.get("ref_editions"), keywords.get("specs", ()))
    return Options(catalogue, frozenset(keywords.get("ports", ())), keywords.get("framing"), sites=sites)


@lru_cache(64)
def _schemas(editions: tuple[tuple[Any, str | float], ...], refs: tuple[tuple[Any, str | float], ...]) -> Schemas:
    return Schemas(_catalogue(dict(editions), dict(refs), ()))
