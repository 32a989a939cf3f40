"""python -m soak.fuzz: coverage-guided fuzzing of our parsers with atheris, one target after the other."""

import os
import re
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path
from unittest.mock import patch

import click


def _fuzz_here(name: str, seconds: int, corpus: Path, findings: Path) -> None:
    """Never returns: libFuzzer ends the process."""
    import atheris

    with atheris.instrument_imports(include=["dissector"]):
        from soak.targets import TARGETS

        for seed in TARGETS[name].seeds:  # what is imported on first use must be instrumented too
            TARGETS[name].run(seed)
    _spare_the_catalogue()
    target = TARGETS[name]
    for number, seed in enumerate(target.seeds):
        (corpus / f"seed-{number}").write_bytes(seed)
    limits = [f"-max_total_time={seconds}", f"-max_len={target.longest}", "-timeout=20", "-print_final_stats=1"]
    atheris.Setup([sys.argv[0], str(corpus), f"-artifact_prefix={findings / name}-", *limits], target.run)
    atheris.Fuzz()


def _spare_the_catalogue() -> None:
    """Listing fields, and searching them for a name like a wrong one, would take 99% of the filter's time."""
    from dissector.definitions import fields

    patch.object(fields, "known_fields", cache(fields.known_fields)).start()
    patch("dissector.definitions.catalogue.Catalogue.categories", lambda catalogue: (34,)).start()
    patch("difflib.get_close_matches", lambda *arguments, **options: []).start()


@click.command(help=__doc__)
@click.argument("names", nargs=-1)
@click.option("--seconds", default=150, show_default=True, help="For each target.")
@click.option("--findings", default="build/fuzz", type=Path, show_default=True, help="Where a failing input is kept.")
@click.option("--corpus", type=Path, hidden=True, help="Fuzz one target in this process, with this folder.")
def main(names: tuple[str, ...], seconds: int, findings: Path, corpus: Path | None) -> None:
    if corpus:
        _fuzz_here(names[0], seconds, corpus, findings)
    from soak.targets import TARGETS

    if unknown := set(names) - set(TARGETS):
        raise click.ClickException(f"there is no target {unknown.pop()}; choose from {', '.join(TARGETS)}")
    findings.mkdir(parents=True, exist_ok=True)
    failed = False
    for name in names or TARGETS:
        spent = _cpu_seconds()
        with tempfile.TemporaryDirectory() as folder:
            options = [f"--seconds={seconds}", f"--findings={findings}", f"--corpus={folder}"]
            command = [sys.executable, "-m", "soak.fuzz", name, *options]
            done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
        if done.returncode:
            failed = True
            print(f"{name}: FAILED\n{done.stdout[-3000:]}{done.stderr[-1000:]}", flush=True)
        else:
            runs, cpu = int(re.findall(r"number_of_executed_units: *([0-9]+)", done.stderr)[-1]), _cpu_seconds() - spent
            print(f"{name}: {runs:,} runs in {seconds} s, {runs / cpu:,.0f} a second of CPU, no failure", flush=True)
    sys.exit(failed)


def _cpu_seconds() -> float:
    times = os.times()
    return times.children_user + times.children_system


if __name__ == "__main__":
    main()
