import gc
import os
import signal

# A shell's background job ignores Ctrl-C, and so would the commands that tests interrupt: they would wait for ever.
if signal.getsignal(signal.SIGINT) == signal.SIG_IGN:
    signal.signal(signal.SIGINT, signal.default_int_handler)

# Some containers forbid cached bytecode. Each of the commands that tests start would then compile the package again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

# Tests make millions of objects without cycles, such as tshark's XML. Looking for cycles took a tenth of their time.
gc.set_threshold(100_000, 20, 100)


def pytest_collection_finish():
    gc.freeze()
