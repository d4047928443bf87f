"""Interrupts, limits, threads and memory."""

import gc
import random
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import LONG_CURVE, LONG_PRECISION, heap_bytes, interrupter

import libcontact as lc

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc, and glibc's counts of its heap")

# A leak of one word in each of 100,000 calls is far above this, and so is the scratch of one long call.
SLACK_BYTES = 100_000


@on_linux
def test_a_hundred_interrupts_leave_no_trace():
    calls = [lambda: lc.factor(LONG_CURVE, LONG_PRECISION), lambda: lc.expand("tan(exp(x) - 1)", 10**5)]
    with interrupter() as soon:
        for count in range(104):
            if count == 4:
                before = heap_bytes()
            with pytest.raises(KeyboardInterrupt):
                soon()
                calls[count % 2]()
            assert lc.Curve("x^3*y + y^3 + x").genus() == 3
    assert heap_bytes() - before < SLACK_BYTES


@on_linux
def test_an_interrupted_curve_stays_usable():
    curve = lc.Curve("y^2 + y - x^3 + x")
    point = curve.divisor("(0, 0) - inf").divisor_class()
    with interrupter() as soon, pytest.raises(KeyboardInterrupt):
        soon()
        10**9 * point
    assert repr((5 * point).reduced(curve.place("inf"))) == "(1/4, -5/8)"


class AlarmError(Exception):
    pass


@pytest.fixture
def alarm():
    """A function that sets a timer, whose handler raises `AlarmError`."""

    def handler(number, frame):
        raise AlarmError

    previous = signal.signal(signal.SIGALRM, handler)
    yield lambda seconds: signal.setitimer(signal.ITIMER_REAL, seconds)
    signal.setitimer(signal.ITIMER_REAL, 0)
    signal.signal(signal.SIGALRM, previous)


def test_the_exception_of_a_handler_comes_through(alarm):
    with pytest.raises(AlarmError):
        alarm(0.05)
        lc.factor(LONG_CURVE, LONG_PRECISION)


def test_interrupts_between_short_calls_are_neither_lost_nor_keep_the_lock(alarm):
    curve = lc.Curve("x^3*y + y^3 + x", "GF(8)")
    place = curve.place(0, 0)
    generator = random.Random(1)
    tracebacks = []
    # Python swallows an exception in a finalizer, and earlier tests have left garbage that has some.
    gc.collect()
    for _ in range(2000):
        with pytest.raises(AlarmError) as raised:
            alarm(generator.uniform(1e-5, 1e-3))
            for _ in range(10**5):
                (3 * place).riemann_roch()
        tracebacks.append(raised)
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(curve.genus).result(timeout=60) == 3


@pytest.mark.parametrize(
    ("limit", "error"),
    [({"seconds": 0.05}, TimeoutError), ({"work": 10**7}, TimeoutError), ({"memory": 10**6}, MemoryError)],
)
def test_a_limit_holds_inside_its_block(limit, error):
    curve = lc.Curve("y^2 + y - x^3 + x")
    point = curve.divisor("(0, 0) - inf").divisor_class()
    with lc.limits(**limit), pytest.raises(error), lc.limits(threads=2):
        10**9 * point
    assert 300 * point != 0


def test_python_runs_during_a_call():
    entered = threading.Event()

    def long_call():
        with lc.limits(work=2 * 10**9):
            entered.set()
            lc.factor(LONG_CURVE, LONG_PRECISION)

    def is_inside_the_library(thread):
        frame = sys._current_frames().get(thread.ident)
        return frame is not None and frame.f_code.co_name == "call" and frame.f_locals.get("name") == "run"

    with ThreadPoolExecutor(1) as pool:
        worker = pool.submit(threading.current_thread).result()
        # With this interval, a thread that holds the GIL is never made to give it up.
        interval = sys.getswitchinterval()
        sys.setswitchinterval(1000)
        try:
            future = pool.submit(long_call)
            entered.wait()
            sightings = 0
            while not future.done() and sightings < 20:
                sightings += is_inside_the_library(worker)
                threading.Event().wait(0.001)
        finally:
            sys.setswitchinterval(interval)
    assert sightings == 20
    assert isinstance(future.exception(), lc.TimeLimitError)


def test_threads_share_a_curve_and_a_tower():
    curve = lc.Curve("x^3*y + y^3 + x", "GF(8)")
    tower = lc.Tower("phi1^2 - z; phi2^2 - z^2*phi1", 3, precision=3)
    places = curve.places()

    def job(seed):
        divisor = sum(random.Random(seed).choices(places, k=9))
        multiple = seed * (divisor - 9 * places[0]).divisor_class()
        return repr((divisor.riemann_roch(), multiple.reduced(places[0]), tower("1 + phi1") ** seed))

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(job, range(200))) == list(map(job, range(200)))


@on_linux
def test_a_hundred_thousand_calls_leave_the_memory_where_it_began():
    curve = lc.Curve("x^3*y + y^3 + x", "GF(8)")
    place = curve.place(0, 0)
    tower = lc.Tower("phi1^2 - z", 2, precision=1)
    series = tower("phi1 + z")

    def refusal():
        with pytest.raises(lc.ParseError):
            curve.divisor("(0, 0) +")

    calls = [
        lambda: lc.Curve("y^2 - x^5 - 1").genus(),
        lambda: lc.factor("y^2 - 7", 4, prime=3),
        lambda: curve.places_above(1),
        lambda: (3 * place).riemann_roch()[1],
        lambda: repr(place),
        lambda: place.valuation("x/y"),
        lambda: series * series,
        lambda: series.polynomial(),
        curve.gaps,
        refusal,
    ]

    def memory_after(rounds):
        for _ in range(rounds):
            for call in calls:
                call()
        return heap_bytes(), sys.getallocatedblocks()

    before = memory_after(100)
    after = memory_after(10_000)
    assert after[0] - before[0] < SLACK_BYTES
    assert after[1] - before[1] < 1000
