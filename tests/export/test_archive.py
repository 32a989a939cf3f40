"""astx export: parts, resuming and running in parallel. DuckDB reads the result."""

import gzip
import io
import json
import lzma
import os
import shutil
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import duckdb
import psutil
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from dissector.cli.commands.export import command
from dissector.export import parts as part_files
from dissector.export import sources, tables
from dissector.problems import AstxError
from tests.export.support import assert_rows_equal, write_capture
from tests.support import ROOT, astx, dump_json

NORTH_MARKER = bytes.fromhex("220007c0080201")
ENVIRONMENT = {**os.environ, "PYTHONPATH": str(ROOT)}


def plots(sic, count):
    """CAT048 blocks of one record, whose track numbers count up."""
    return [bytes.fromhex(f"30000d911008{sic:02x}0a000000{number % 4096:04x}") for number in range(count)]


def archive_of(folder, files, count):
    for sic in range(files):
        (folder / f"{sic}.raw").write_bytes(b"".join(plots(sic, count)))
    return [folder / f"{sic}.raw" for sic in range(files)]


def query(folder, columns, rest=""):
    with duckdb.connect() as database:
        return database.sql(f"select {columns} from '{folder}/cat048/*.parquet' {rest}").fetchall()


def rows(folder):
    return query(folder, '"048.010.SIC", "048.161.TRN"')


def numbered(*counts):
    return [(sic, number % 4096) for sic, count in counts for number in range(count)]


def export(*arguments):
    """In this process, which spares importing Arrow each time."""
    return command.main(list(map(str, arguments)), standalone_mode=False)


def wait_for(condition):
    for _ in range(24_000):
        if found := condition():
            return found
        time.sleep(0.005)
    pytest.fail("the export never got that far")


def parts(folder):
    return {path: path.stat().st_mtime_ns for path in folder.glob("*/*.parquet")}


def test_the_parts_hold_what_json_lines_hold(tmp_path):
    capture = write_capture(tmp_path / "a.pcap", [*plots(1, 30), NORTH_MARKER, b"\xfe\0\4\xab", b"\x30\0"])
    done, lines = astx("export", capture, "-o", tmp_path / "out"), dump_json(capture)
    assert (done.returncode, done.stdout) == (0, "")
    assert "cat048: 30 rows" in done.stderr
    assert "1 unknown-category (warning), first in frame 32" in done.stderr
    for name, cat in (("cat048", 48), ("cat034", 34), ("cat254", 254), ("undecoded", None)):
        table = pq.read_table(tmp_path / "out" / name)
        assert_rows_equal(table.to_pylist(), [line for line in lines if line["cat"] == cat])
    assert pq.read_table(tmp_path / "out/cat048").schema.field("048.040.RHO").metadata[b"unit"] == b"NM"


def test_a_receipt_is_the_same_in_every_run(tmp_path):
    capture = write_capture(tmp_path / "a.pcap", [*plots(1, 1), b"\xfe\0\4\xab", NORTH_MARKER, b"\xfd\0\4\xab"])
    for out in "bc":
        export(capture, "-o", tmp_path / out, "-e", "frame")
    first, second = (path.read_text() for path in tmp_path.glob("*/_astx/*.json"))
    assert first == second
    assert [name[:6] for name in json.loads(first)["parts"]] == ["cat034", "cat048", "cat253", "cat254"]


def test_parts_sort_in_input_order(tmp_path, monkeypatch):
    monkeypatch.setattr(tables, "MOST_ROWS", 1)
    monkeypatch.setattr(part_files, "ROW_GROUPS_A_PART", 1)
    files = archive_of(tmp_path, 2, 3000)
    assert export(*files[::-1], "-o", tmp_path / "out", "-e", "048.010,048.161") == 0
    assert len(parts(tmp_path / "out")) > 2
    assert rows(tmp_path / "out") == numbered((1, 3000), (0, 3000))


def test_a_second_run_does_only_what_is_new_or_changed(tmp_path, capsys):
    files, out = archive_of(tmp_path, 3, 5), tmp_path / "out"
    export(*files[:2], "-o", out)
    before = parts(out)
    modified = files[1].stat().st_mtime_ns
    files[1].write_bytes(b"".join(plots(7, 5)))
    os.utime(files[1], ns=(modified, modified))
    assert export(*files, "-o", out) == 0
    assert "1 file already done, 2 files exported" in capsys.readouterr().err
    assert len(before.items() & parts(out).items()) == 1
    assert rows(out) == numbered((0, 5), (7, 5), (2, 5))


def test_changed_options_replace_the_rows(tmp_path):
    (tmp_path / "a.raw").write_bytes(NORTH_MARKER + b"".join(plots(1, 5)))
    arguments = tmp_path / "a.raw", "-o", (out := tmp_path / "out")
    export(*arguments)
    export(*arguments, "-Y", "048.161.TRN < 2")
    assert (rows(out), (out / "cat034").exists()) == (numbered((1, 2)), False)
    export(*arguments, "--edition", "048=1.27")
    assert query(out, "edition") == [("1.27",)] * 5
    export(*arguments, "--edition", "048=1.27", "-e", "048.040.RHO")
    assert query(out, "columns('^048')") == [(10.0,)] * 5


def test_columns_are_never_mixed_in_a_data_set(tmp_path):
    files = archive_of(tmp_path, 2, 5)
    export(files[0], "-o", tmp_path / "out")
    with pytest.raises(AstxError, match="other columns"):
        export(files[1], "-o", tmp_path / "out", "-e", "048.040")
    assert rows(tmp_path / "out") == numbered((0, 5))


def test_one_file_under_two_names_and_two_files_under_one(tmp_path):
    for sic in (1, 2):
        (tmp_path / f"day{sic}").mkdir()
        (tmp_path / f"day{sic}/radar.raw").write_bytes(b"".join(plots(sic, 5)))
    names = ["day1/radar.raw", "day2/radar.raw", "day2/../day1/radar.raw"]
    assert export(*(tmp_path / name for name in names), "-o", tmp_path / "out") == 0
    assert rows(tmp_path / "out") == numbered((1, 5), (2, 5))
    (tmp_path / "day2").rename(tmp_path / "moved")
    export(tmp_path / "moved/radar.raw", "-o", tmp_path / "out")
    assert rows(tmp_path / "out") == numbered((1, 5), (2, 5))


def copied(file, name, pack=bytes, keep=False):
    file.with_name(name).write_bytes(pack(file.read_bytes()))
    if not keep:
        file.unlink()
    return file.with_name(name)


def test_a_recording_is_known_by_its_unpacked_content(tmp_path, capsys, monkeypatch):
    (file,), out = archive_of(tmp_path, 1, 5), tmp_path / "out"
    export(file, "-o", out)
    before = parts(out)
    file = copied(copied(file, "renamed.raw"), "renamed.raw.gz", gzip.compress)
    other = copied(file, "copy.xz", lambda data: lzma.compress(gzip.decompress(data)), keep=True)
    assert (export(file, other, "-o", out), parts(out)) == (0, before)
    assert "1 file already done" in capsys.readouterr().err
    monkeypatch.delattr(sources, "unpacked_digests")  # a rerun must not read them through again
    export(other, "-o", out, "-Y", "frame < 3")
    assert rows(out) == numbered((0, 2))


def test_files_that_differ_only_in_the_middle_are_two_recordings(tmp_path):
    (file,) = archive_of(tmp_path, 1, 12_000)
    other = copied(file, "other.raw", lambda data: data[:78_000] + plots(9, 1)[0] + data[78_013:], keep=True)
    export(file, other, "-o", tmp_path / "out", "-e", "048.010")
    assert query(tmp_path / "out", "count(*)") == [(24_000,)]


@pytest.mark.parametrize("together", [True, False])
def test_a_log_that_is_rotated(tmp_path, together):
    current, out = tmp_path / "radar.raw", tmp_path / "out"
    for day in range(3):
        current.write_bytes(b"".join(plots(day, 5)))
        export(current, *(tmp_path.glob("day*") if together else ()), "-o", out, "-e", "048.010,048.161")
        old = copied(current, f"day{day}.raw", keep=True)
        if not together:
            export(old, "-o", out, "-e", "048.010,048.161")
            old.unlink()
    assert rows(out) == numbered((0, 5), (1, 5), (2, 5))


def test_a_rerun_that_finds_no_asterix_deletes_nothing(tmp_path, capsys):
    capture, out = write_capture(tmp_path / "a.pcap", plots(1, 5)), tmp_path / "out"
    export(capture, "-o", out)
    before = parts(out)
    assert export(capture, "-o", out, "--port", 9) == 1
    for content in (b"", b"no recording\n"):
        capture.write_bytes(content)
        assert export(capture, "-o", out) == 1
    assert export(capture, "-o", out, "--framing", "final") == 1
    assert parts(out) == before
    assert capsys.readouterr().err.count("its earlier rows are kept") == 4


@pytest.mark.parametrize("octets_more", [0, 5])
def test_a_truncated_file_replaces_more_rows_only_when_told_to(tmp_path, capsys, octets_more):
    (file,), out = archive_of(tmp_path, 1, 100), tmp_path / "out"
    export(file, "-o", out)
    file.write_bytes(file.read_bytes()[: 13 * 16 + octets_more])
    assert export(file, "-o", out) == 1
    assert "its 100 earlier rows are kept" in capsys.readouterr().err
    assert rows(out) == numbered((0, 100))
    export(file, "-o", out, "--accept-truncated")
    assert rows(out)[:16] == numbered((0, 16)) and len(rows(out)) == 16 + bool(octets_more)


def test_a_truncated_file_that_has_grown_replaces_its_rows(tmp_path):
    (file,), out = archive_of(tmp_path, 1, 10), tmp_path / "out"
    export(file, "-o", out)
    file.write_bytes(b"".join(plots(0, 21))[:-1])
    export(file, "-o", out)
    assert rows(out)[:20] == numbered((0, 20))


def test_words_become_columns(tmp_path):
    named = bytes.fromhex("30000d 8140 0701 10c236d41820")  # I048/240 in the 6-bit alphabet of Annex 10
    capture = write_capture(tmp_path / "in.pcap", [named, *plots(2, 1)])
    export(capture, "-o", tmp_path / "out", "-e", "callsign,sensor", "-e", "udp.dstport,frame.time_relative")
    found = query(tmp_path / "out", 'callsign, sensor, "udp.dstport", "frame.time_relative"')
    assert found == [("DLH65A", "7/1", 8600, 0), (None, "8/2", 8600, 1)]


def test_another_definition_for_a_sensor_replaces_the_rows(tmp_path):
    files, out = archive_of(tmp_path, 2, 1), tmp_path / "out"
    for sic in (0, 1):
        export(*files, "-o", out, "--edition", f"8/{sic}:048=1.27")
        assert [it == ("1.27",) for it in query(out, "edition")] == [sic == 0, sic == 1]


def test_the_root_folder_is_not_read_as_one_data_set(tmp_path):
    (tmp_path / "a.raw").write_bytes(NORTH_MARKER + b"".join(plots(1, 5)))
    export(tmp_path / "a.raw", "-o", tmp_path / "out")
    with pytest.raises(pa.ArrowInvalid, match="READ-ONE-SUBFOLDER"):
        pq.read_table(tmp_path / "out")
    export(tmp_path / "a.raw", "-o", tmp_path / "out", "-Y", "cat == 48")
    assert len(pq.read_table(tmp_path / "out")) == 5


def as_version_1(out):
    """Makes an archive of one file what version 1 wrote: keyed by path, with no register 4,5, and VX a quarter."""
    (path,) = out.glob("_astx/*.json")
    stored = json.loads(path.read_text())
    ((file, (content, modified)),) = stored["files"].items()
    key, sizes = sources.path_key(file), {}
    for part in list(out.glob("*/*.parquet")):
        table = pq.read_table(part)
        table = table.select([name for name in table.schema.names if "BDS45" not in name])
        if (at := table.schema.get_field_index("010.202.VX")) >= 0:
            table = table.set_column(at, table.schema.field(at), [[value / 4 for value in table[at].to_pylist()]])
        part.unlink()
        pq.write_table(table, part := part.with_name(part.name.replace(path.stem, key)))
        sizes[part.relative_to(out).as_posix()] = part.stat().st_size
        stored["outcome"]["schemas"][part.parent.name] = tables.schema_digest(table.schema)
    path.unlink()
    old = {"path": file, "content": content, "modified": modified, "settings": stored["settings"], "parts": sizes}
    path.with_stem(key).write_text(json.dumps({**old, "outcome": stored["outcome"]}))


@pytest.mark.parametrize("was_packed", [False, True])
@pytest.mark.parametrize("fate", ["same", "renamed", "copied", "packed", "unpacked"])
def test_an_archive_of_version_1_is_not_doubled(tmp_path, was_packed, fate):
    content, file, out = b"".join(plots(1, 5)), tmp_path / "a", tmp_path / "out"
    file.write_bytes(gzip.compress(content) if was_packed else content)
    export(file, "-o", out, "-e", "048.010,048.161,048.250")
    as_version_1(out)
    if fate != "same":
        pack = {"packed": lambda _: lzma.compress(content), "unpacked": lambda _: content}.get(fate, bytes)
        file = copied(file, "b", pack, keep=fate == "copied")
    for _ in range(2):
        assert export(file, "-o", out, "-e", "048.010,048.161,048.250") == 0
        assert rows(out) == numbered((1, 5))


def test_a_file_is_added_to_an_archive_of_version_1_whose_recordings_are_gone(tmp_path):
    moving = bytes.fromhex("0a000b 8140 0801 0028 0000")  # I010/202: 40 steps of 0.25 m/s
    (tmp_path / "gone").mkdir()
    old, out = write_capture(tmp_path / "gone/a.pcap", [*plots(7, 5), moving]), tmp_path / "out"
    export(old, "-o", out)
    fresh = {name: pq.read_table(out / name) for name in ("cat048", "cat010")}
    as_version_1(out)
    shutil.rmtree(tmp_path / "gone")
    (new,) = archive_of(tmp_path, 1, 3)
    with pytest.raises(AstxError, match="other columns"):
        export(new, "-o", out, "-e", "048.010")
    assert export(new, "-o", out) == 0
    assert rows(out) == numbered((7, 5), (0, 3))
    assert pq.read_table(out / "cat048")[:5] == fresh["cat048"]
    assert pq.read_table(out / "cat010")["010.202.VX"].to_pylist() == [10.0]


def test_an_archive_gets_the_words_that_it_lacks(tmp_path):
    named = bytes.fromhex("30000d 8140 0701 10c236d41820")
    old, out = write_capture(tmp_path / "old.pcap", [named, b"\x30\0"]), tmp_path / "out"
    export(old, "-o", out, "-e", "frame")
    export(old, "-o", tmp_path / "fresh", "-e", "callsign,sensor,ip.src")
    fresh = {name: pq.read_table(tmp_path / "fresh" / name) for name in ("cat048", "undecoded")}
    old.unlink()
    assert export(*archive_of(tmp_path, 1, 1), "-o", out, "-e", "callsign,sensor,ip.src") == 0
    assert pq.read_table(out / "cat048")["callsign"].to_pylist() == ["DLH65A", None]
    assert {name: pq.read_table(out / name)[:1] for name in fresh} == fresh
    with pytest.raises(AstxError, match="other columns"):
        export(write_capture(tmp_path / "new.pcap", plots(3, 1)), "-o", out, "-e", "callsign")


@pytest.mark.parametrize("pattern", ["cat048/*", "_astx/*.json", "_astx/order.txt"])
@pytest.mark.parametrize("spoil", [Path.unlink, lambda path: path.write_bytes(b"{")])
def test_a_lost_or_damaged_file_in_the_folder_is_made_good(tmp_path, pattern, spoil):
    arguments = *archive_of(tmp_path, 2, 5), "-o", tmp_path / "out", "-e", "048.010,048.161"
    export(*arguments)
    spoil(next((tmp_path / "out").glob(pattern)))
    export(*arguments)
    assert rows(tmp_path / "out") == numbered((0, 5), (1, 5))


@pytest.mark.parametrize("renames", range(1, 5))
def test_an_interruption_between_any_two_renames(tmp_path, monkeypatch, renames):
    (tmp_path / "a.raw").write_bytes(NORTH_MARKER + b"".join(plots(1, 5)))
    arguments, replace, left = (tmp_path / "a.raw", "-o", tmp_path / "out"), Path.replace, list(range(renames))
    export(*arguments)
    with monkeypatch.context() as patch, pytest.raises(IndexError):
        patch.setattr(Path, "replace", lambda path, target: (left.pop(), replace(path, target)))
        export(*arguments, "-Y", "frame < 3")
    export(*arguments)
    assert rows(tmp_path / "out") == numbered((1, 5))


def test_bad_files_are_reported_and_the_rest_go_on(tmp_path):
    files = archive_of(tmp_path, 2, 50)
    files[1].write_bytes(files[1].read_bytes()[:-1])
    (tmp_path / "notes.txt").write_text("no recording\n")
    for _ in range(2):
        done = astx("export", tmp_path / "missing", tmp_path / "notes.txt", *files, "-o", tmp_path / "out", "--jobs", 2)
        assert done.returncode == 2
        assert all(f"{name}: " in done.stderr for name in ("missing", "notes.txt", "1.raw"))
        assert rows(tmp_path / "out") == [*numbered((0, 50), (1, 49)), (1, None)]


def test_standard_input_is_known_by_its_content(tmp_path, monkeypatch):
    for sic, pack in ((1, bytes), (2, bytes), (1, gzip.compress)):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(pack(b"".join(plots(sic, 3))))))
        assert export("-", "-o", tmp_path) == 0
    assert rows(tmp_path) == numbered((1, 3), (2, 3))


@pytest.fixture
def start():
    """Starts Python processes, and ends them with the test."""
    started = []

    def start(*arguments):
        started.append(psutil.Popen([sys.executable, *map(str, arguments)], env=ENVIRONMENT, stderr=subprocess.DEVNULL))
        return started[-1]

    yield start
    for process in started:
        with suppress(psutil.NoSuchProcess):
            process.kill()
        process.wait()


def busy_among(processes):
    busy = (it for it in processes if any(file.path.endswith((".raw", ".tmp")) for file in it.open_files()))
    return next(busy, None)


@pytest.mark.skipif(not hasattr(signal, "SIGSTOP"), reason="needs to pause a process")
def test_a_killed_run_is_finished_by_the_next(tmp_path, start):
    files, out = archive_of(tmp_path, 6, 20_000), tmp_path / "out"
    run = start("-m", "dissector", "export", *files, "-o", out, "--jobs", 2)
    wait_for(lambda: list(out.glob("_astx/*.json")))
    run.suspend()
    with pytest.raises(AstxError, match="another export"):
        export(*files, "-o", out)
    run.kill()
    run.wait()
    assert 0 < len(parts(out)) < 6
    assert export(*files, "-o", out) == 0
    assert rows(out) == numbered(*((sic, 20_000) for sic in range(6)))
    assert not list(out.glob("_astx/drafts*"))


def test_a_killed_worker_process_costs_no_row(tmp_path, start):
    files, out = archive_of(tmp_path, 3, 20_000), tmp_path / "out"
    run = start("-m", "dissector", "export", *files, "-o", out, "--jobs", 2)
    wait_for(lambda: busy_among(run.children())).kill()
    assert run.wait(200) == 0
    assert rows(out) == numbered(*((sic, 20_000) for sic in range(3)))


def test_on_a_dask_cluster_that_loses_a_worker(tmp_path, start):
    from distributed import Client, LocalCluster

    files, out = archive_of(tmp_path, 6, 20_000), tmp_path / "out"
    quiet = {"dashboard_address": None, "scheduler_kwargs": {"dashboard": False, "dashboard_address": "127.0.0.1:0"}}
    with LocalCluster(n_workers=0, host="127.0.0.1", protocol="tcp", **quiet) as cluster, Client(cluster) as client:
        address = cluster.scheduler_address
        options = ["--host", "127.0.0.1", "--nthreads", 1, "--no-nanny", "--no-dashboard"]
        options += ["--dashboard-address", "127.0.0.1:0", "--local-directory", tmp_path]
        workers = [start("-m", "dask", "worker", address, *options) for _ in range(2)]
        client.wait_for_workers(2, timeout=120)
        run = start("-m", "dissector", "export", *files, "-o", out, "--scheduler", address)
        wait_for(lambda: parts(out) and busy_among(workers)).kill()
        assert run.wait(200) == 0
        assert len(client.nthreads()) == 1
    assert rows(out) == numbered(*((sic, 20_000) for sic in range(6)))


def test_wrong_calls_leave_nothing_behind(tmp_path):
    (file,) = archive_of(tmp_path, 1, 1)
    for arguments, words in (
        (["-o", file], "is a file"),
        (["-o", tmp_path / "out", "-e", "048.999"], "has a field 048.999"),
        (["-o", tmp_path / "out", "--jobs", 2, "--scheduler", "unused"], "not both"),
    ):
        with pytest.raises(AstxError, match=words):
            export(file, *arguments)
    assert list(tmp_path.iterdir()) == [file]
