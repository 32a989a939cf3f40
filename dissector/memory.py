"""Memory settings for the processes of astx itself. The library leaves those of its caller alone."""

import gc


def tune_memory() -> None:
    gc.set_threshold(100_000, 20, 100)  # records hold no cycles, so looking for some is wasted time
    # glibc gives freed memory back to the system, and must then fault it in again for each chunk's text. It keeps
    # twice the largest block that it has seen freed, so it is shown one here. Its pages are never touched.
    bytes(16 << 20)
