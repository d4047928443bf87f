"""What the tests with and without other systems share."""

import doctest
import gc
import os
import re
import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).parents[3]

# A call on this curve at this precision takes minutes.
LONG_CURVE = "y^40 + x*y^3 + x^2*y + x^5 + x^7"
LONG_PRECISION = 30_000

# For each line with a target and a signal, sends that once its parent has computed for 3 more ticks. So the parent is
# inside the long call however busy the machine is. Linux gives the signal to the thread whose id names the process.
SENDER = """
import os, sys, time

def ticks():
    with open(f"/proc/{os.getppid()}/stat") as status:
        return sum(map(int, status.read().rpartition(")")[2].split()[11:13]))

for line in sys.stdin:
    start = ticks()
    while ticks() < start + 3:
        time.sleep(0.002)
    os.kill(*map(int, line.split()))
"""


@contextmanager
def interrupter():
    """A function that has another process send a signal during the next long call."""
    # A shell starts its background jobs with Ctrl-C ignored, and Python then installs no handler.
    if signal.getsignal(signal.SIGINT) is signal.SIG_IGN:
        signal.signal(signal.SIGINT, signal.default_int_handler)
    with subprocess.Popen([sys.executable, "-c", SENDER], stdin=subprocess.PIPE, text=True) as sender:

        def soon(target=None, number=signal.SIGINT):
            print(target or os.getpid(), int(number), file=sender.stdin, flush=True)

        try:
            yield soon
        finally:
            sender.kill()


def heap_bytes():
    """The bytes that malloc has given out, to Python and to the library."""
    import cffi

    ffi = cffi.FFI()
    ffi.cdef("typedef struct { size_t counts[10]; } info; info mallinfo2(void);")
    gc.collect()
    counts = ffi.dlopen(None).mallinfo2().counts
    mapped, allocated = counts[4], counts[7]
    return mapped + allocated


def run_examples(page, language, prompt, translate=str, names=None):
    """Runs the blocks of a language on a page as one session, and gives the number of their examples."""
    text = (ROOT / page).read_text(encoding="utf-8")
    session = "\n".join(re.findall(rf"(?s)```{language}\n(.*?)```", text))
    session = re.sub(f"(?m)^{prompt}(.*)$", lambda line: f">>> {translate(line[1])}", session)
    test = doctest.DocTestParser().get_doctest(session, dict(names or {}), page, page, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert not failed, f"{page} shows other output"
    return attempted
