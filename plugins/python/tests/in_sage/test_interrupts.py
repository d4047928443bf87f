"""Ctrl-C and `alarm` in Sage, whose cysignals owns the handlers, with a second thread that may take the signal."""

import signal
import threading

import pytest
from cysignals.alarm import AlarmInterrupt
from sage.all import QQ, PolynomialRing, sage_eval
from support import LONG_CURVE, LONG_PRECISION, heap_bytes, interrupter

import libcontact as lc


def test_twenty_interrupts_beside_a_second_thread():
    ring = PolynomialRing(QQ, "x, y")
    x, y = ring.gens()
    f = sage_eval(LONG_CURVE, locals={"x": x, "y": y})
    is_over = threading.Event()
    second = threading.Thread(target=is_over.wait, daemon=True)
    second.start()
    cases = [
        (target, *how)
        for target in (None, second.native_id)
        for how in [(signal.SIGINT, KeyboardInterrupt), (signal.SIGALRM, AlarmInterrupt)]
    ]
    with interrupter() as soon:
        for count, (target, number, exception) in enumerate(cases * 6):
            if count == len(cases):
                before = heap_bytes()
            with pytest.raises(KeyboardInterrupt) as raised:
                soon(target, number)
                lc.factor(f, LONG_PRECISION)
            assert raised.type is exception
            assert lc.Curve(x**3 * y + y**3 + x).genus() == 3
            assert len((x**2 - y**2).factor()) == 2
    is_over.set()
    assert heap_bytes() - before < 100_000
