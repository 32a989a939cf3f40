"""What a user's definition may hold, in either format. docs/reference/definitions.md lists it.

Each limit is far above the largest published category.
"""

MAX_FILE_OCTETS = 2 << 20
MAX_LINE_CHARACTERS = 2000
MAX_NESTING = 16
MAX_ENTRIES = 512
MAX_FIXED_BITS = 8192
MAX_QUANTITY_BITS = 64
MAX_INDICATOR_OCTETS = 16
MAX_NUMBER_CHARACTERS = 100
MAX_NUMBER_BITS = 128
MAX_LEN_ERROR = 16
TOO_DEEP = f"the layout is nested deeper than the limit of {MAX_NESTING} levels"
TOO_WIDE = f"the width is past the limit of {MAX_FIXED_BITS} bits"
TOO_MANY = f"has more than the limit of {MAX_ENTRIES} entries"
INDICATOR_TOO_LONG = f"the indicator is past the limit of {MAX_INDICATOR_OCTETS} octets"
TOO_LARGE = f"is larger than the limit of {MAX_FILE_OCTETS >> 20} MiB for a definition"


class Mistake(Exception):
    """What makes a file no use, with the `number` of its line."""

    def __init__(self, number: int, cause: str) -> None:
        super().__init__(cause)
        self.number = number
