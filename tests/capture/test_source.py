import gzip
import io
import os
import random
import signal
import subprocess
import sys
import tarfile
import zipfile

import pytest

from dissector.capture.payload import CAPTURE_CODES
from dissector.capture.source import FRAMINGS, Source
from dissector.problems import AstxError
from tests.capture import build
from tests.capture.build import block, blocks, pcap, read, tcp, udp
from tests.support import ROOT


def archive(kind):
    stream = io.BytesIO()
    if kind == "zip":
        with zipfile.ZipFile(stream, "w") as out:
            out.writestr("radar.raw", b"".join(blocks(50)))
    else:
        with tarfile.open(fileobj=stream, mode="w:gz") as out:
            out.addfile(tarfile.TarInfo("radar.raw"))
    return stream.getvalue()


FOREIGN = {
    "the file is empty": b"",
    "zip archive": archive("zip"),
    "tar archive": archive("tar"),
    "PDF": b"%PDF-1.7\n%\xe2\xe3",
    "zstd": b"\x28\xb5\x2f\xfd\0\0",
    "compressed twice": gzip.compress(gzip.compress(block(1))),
    "--spec": b'asterix 048 "Monoradar"\nedition 1.31\n',
    "astx encode": b'{"cat": 48, "items": {}}\n',
    "text, but not hex: line 1, column 1": b"0 is CAT048, and this is prose.\nMore prose.\n",
    "odd number": b"30000680010\n",
    "only blank lines and comments": b"# nothing\n\n",
    "holds no packets": pcap([]),
    "cut short in a header": pcap([])[:10],
    "it starts with 00 00": bytes(5000),
    "not a capture": random.Random(1).randbytes(400_000),
}


@pytest.mark.parametrize("cause", FOREIGN)
def test_a_foreign_file_gets_one_line_that_names_the_cause(cause):
    reading = read(FOREIGN[cause])
    assert reading.payloads == []
    assert cause in reading.source.nothing_found
    assert reading.source.nothing_found.isprintable()


def test_what_cannot_be_opened(tmp_path):
    for source, cause in ((tmp_path / "absent", "no such file"), (tmp_path, "directory"), (io.StringIO(), "binary")):
        with pytest.raises(AstxError, match=cause):
            Source(source)
    with pytest.raises(AstxError, match="choose from raw"):
        Source(io.BytesIO(), framing="ff")


def test_a_read_error_keeps_what_came_before():
    class Failing(io.BytesIO):
        def read(self, size):
            if self.tell():
                raise OSError(5, "Input/output error")
            return super().read(size)

    reading = read(Failing(block(1) + block(2)))
    assert reading.sound == [block(1), block(2)]
    assert reading.source.cut_short == "reading failed after 26 octets: Input/output error"


def test_a_file_is_streamed():
    source = Source(io.BytesIO(pcap([udp(block(1))] * 20_000)))
    assert 100 < len(next(iter(source))) <= 2048
    assert source.position < source.size // 10


def test_the_manual_lists_every_code_and_framing():
    manual = (ROOT / "docs/reference/inputs.md").read_text(encoding="utf-8")
    assert all(f"| `{code}` | {severity} |" in manual for code, severity in CAPTURE_CODES.items())
    assert all(f"| `{name}` |" in manual for name in FRAMINGS)


LIVE = {
    "pcap": lambda count: pcap([udp(b"\xff\xff", dport=53), *map(udp, blocks(count))]),
    "pcapng": lambda count: build.pcapng(map(udp, blocks(count))),
    "tcp": lambda count: pcap(tcp(data, len(b"".join(blocks(n)))) for n, data in enumerate(blocks(count))),
    "raw": lambda count: b"".join(blocks(count)),
    "gps": lambda count: b" " * 2200 + b"".join(map(build.gps, blocks(count))),
    "final": lambda count: b"".join(map(build.final, blocks(count))),
    "rff": lambda count: build.rff_header() + b"".join(map(build.rff, blocks(count))),
    "log": lambda count: "".join(["Radar 1\n", *(f"08:10:00 RX {data.hex()}\n" for data in blocks(count))]).encode(),
    "packets": lambda count: "".join(f"0000  {udp(data).hex(' ')}\n\n" for data in blocks(count)).encode(),
    "hex": lambda count: "".join(data.hex() + "\n" for data in blocks(count)).encode(),
}


@pytest.mark.parametrize("kind", LIVE)
def test_a_pipe_is_handed_on_as_it_arrives(monkeypatch, kind):
    monkeypatch.setattr("dissector.capture.files.feed.PAUSE_SECONDS", 0.01)
    reader, writer = os.pipe()
    with os.fdopen(reader, "rb") as stream, os.fdopen(writer, "wb", buffering=0) as sink:
        source = Source(stream, recognises=build.recognises())
        batches, sent = iter(source), 0
        for count in (1, 2, 3):
            sent += sink.write(LIVE[kind](count)[sent:])
            first = next(batch for batch, _ in zip(batches, range(500), strict=False) if batch)
            assert [payload.data for payload in first] == blocks(count)[-1:]
            assert next(batches) == []
        sink.close()
        assert not any(batches)
    assert (source.size, source.position, source.cut_short) == (None, sent, None)


def test_octets_that_a_caller_peeked_at_are_not_lost():
    reader, writer = os.pipe()
    os.write(writer, b"".join(blocks(5)))
    os.close(writer)
    with os.fdopen(reader, "rb") as stream:
        stream.peek(4)
        assert read(stream).sound == blocks(5)


@pytest.mark.skipif(sys.platform == "win32", reason="sends SIGINT")
def test_ctrl_c_ends_a_quiet_pipe():
    command = [sys.executable, "-m", "dissector", "dump", "-f", "jsonl", "-"]
    with subprocess.Popen(
        command,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        cwd=ROOT,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        process.stdin.write(pcap([udp(block(1))]))
        process.stdin.flush()
        assert b'"cat": 48' in process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert process.wait(60) in (130, -signal.SIGINT)
        assert b"finishing with what has come" in process.stderr.read()
