"""Checks the plugins in a Python with a second thread. The arguments are `cypari2` or `sage`, and their directory."""

import os
import signal
import subprocess
import sys
import threading

from cysignals.alarm import AlarmInterrupt

LONG_CURVE = "y^40 + x*y^3 + x^2*y + x^5 + x^7"

# Sends a signal once its parent has computed for 20 more ticks, and so is inside the long call however busy the machine
# is. Linux gives the signal to the thread whose id names the process.
SENDER = """
import os, sys, time

def user_ticks():
    with open(f"/proc/{os.getppid()}/stat") as status:
        return int(status.read().rpartition(")")[2].split()[11])

start = user_ticks()
deadline = time.monotonic() + 60
while user_ticks() < start + 20 and time.monotonic() < deadline:
    time.sleep(0.01)
os.kill(int(sys.argv[1]), int(sys.argv[2]))
"""


def raised_by(call):
    """The exception that a call raises."""
    try:
        call()
    except BaseException as error:
        return error
    raise AssertionError("the call has ended without an exception")


def check_interrupts(long_call, is_usable):
    """Ctrl-C and an alarm, on either thread, stop a long call and leave the plugin usable."""
    second = threading.Thread(target=threading.Event().wait, daemon=True)
    second.start()
    for thread in [os.getpid(), second.native_id]:
        for number, expected in [(signal.SIGINT, KeyboardInterrupt), (signal.SIGALRM, AlarmInterrupt)]:
            with subprocess.Popen([sys.executable, "-S", "-c", SENDER, str(thread), str(number.value)]):
                error = raised_by(long_call)
            assert type(error) is expected, repr(error)
            assert is_usable()


def check_pari(pari, directory):
    pari.read(f"{directory}/contact.gp")
    genus = pari("contact_genus")
    assert genus("x^3*y + y^3 + x") == 3
    assert "reducible" in str(raised_by(lambda: genus("y^2 - x^2")))
    tower = pari("contact_tower([u^2 - z], [z, u, v], 2, 3)")
    assert pari("contact_mul")(tower, "u", "u") == pari("z + v")
    check_interrupts(lambda: pari(f"contact_factor({LONG_CURVE}, x, 100000)"), lambda: genus("y^2 - x^7 - 1") == 3)


def check_cypari2(directory):
    import cypari2

    check_pari(cypari2.Pari(), directory)


def check_sage(directory):
    from sage.all import QQ, pari
    from sage.libs.singular.function import lib, singular_function

    check_pari(pari, directory)
    lib(f"{directory}/contact.lib")
    ring = QQ["x, y"]
    genus = singular_function("contactGenus")
    factor = singular_function("contactFactor")
    assert genus(ring("x^3*y + y^3 + x")) == 3
    curve = ring(LONG_CURVE)
    check_interrupts(lambda: factor(curve, 60000), lambda: genus(ring("y^2 - x^7 - 1")) == 3)


{"cypari2": check_cypari2, "sage": check_sage}[sys.argv[1]](sys.argv[2])
print("passed")
