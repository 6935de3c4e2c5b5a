"""Where the program starts. It imports next to nothing, so that Ctrl-C is caught from the first moment."""

import atexit
import gc
import os
import signal
import sys

_INTERRUPTED = 130
_OBJECTS_BETWEEN_COLLECTIONS = 50_000


def main() -> None:
    # The matrices are small, so BLAS's threads only wait for each other, and for long on a busy machine.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Starting makes many lasting objects and little garbage. Searching them, also at exit, is a tenth of a forecast.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    interrupted = False

    def interrupt(*_: object) -> None:
        nonlocal interrupted
        interrupted = True
        sys.unraisablehook = lambda _: os._exit(_INTERRUPTED)  # Python would print one that lands in a finalizer
        raise KeyboardInterrupt

    usual = signal.getsignal(signal.SIGINT)
    try:
        if usual is signal.default_int_handler:  # a background job ignores the signal
            signal.signal(signal.SIGINT, interrupt)
        from modex.app.command_line import run

        status = run()
    except BaseException as error:
        # An import that is interrupted can raise anything: NumPy makes an ImportError of it.
        if not (interrupted or isinstance(error, KeyboardInterrupt)):
            raise
        status = _INTERRUPTED
    finally:
        signal.signal(signal.SIGINT, usual)
    sys.exit(status)
