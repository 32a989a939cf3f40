"""What commands, and the library's functions, have in common."""

import json

import pytest

import dissector
from tests.cli.support import called
from tests.support import PCAPS

FEED = PCAPS / "faulty_ref.pcap"
CALLS = {
    "dump": [FEED],
    "check": [FEED],
    "stats": [FEED],
    "diagnose": [FEED],
    "diff": [FEED, FEED],
    "explain": ["300006800102"],
    "layout": ["048.040"],
}


@pytest.mark.parametrize("command", CALLS)
def test_json_and_json_lines_hold_the_same_and_text_is_table(command):
    printed = {form: called(command, *CALLS[command], "-f", form).stdout for form in ("json", "jsonl", "text", "table")}
    whole, lines = json.loads(printed["json"]), list(map(json.loads, printed["jsonl"].splitlines()))
    assert lines == (whole if isinstance(whole, list) else [whole]) != []
    assert printed["text"] == printed["table"] != ""


@pytest.mark.parametrize(
    "arguments",
    [
        ("dump", FEED, "-Y", "cat", "-Y", "cat"),
        ("diff", FEED, FEED, "-Y", "cat", "-Y", "cat"),
        ("dump", *["--hex", "30"] * 2),
    ],
)
def test_an_option_that_is_given_twice_is_refused(arguments):
    done = called(*arguments)
    assert (done.returncode, done.stdout) == (2, "")
    assert f"{arguments[-2]} is given more than once" in done.stderr


@pytest.mark.parametrize("function", [dissector.read, dissector.check, dissector.stats, dissector.diagnose])
def test_a_misspelt_keyword_is_refused(function):
    with pytest.raises(TypeError, match="'edition'; did you mean editions"):
        function(FEED, edition={48: "1.27"})
