"""Where the program starts. It imports next to nothing, so that Ctrl-C is caught from the first moment."""

import atexit
import gc
import os
import signal
import sys
from contextlib import suppress

_OBJECTS_BETWEEN_COLLECTIONS = 50_000


def main() -> None:
    # The matrices are small, so BLAS's threads only wait for each other, and for long on a busy machine.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Starting makes many lasting objects and little garbage. Searching them, also at exit, is a tenth of a forecast.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    received = 0

    def interrupt(number: int, _frame: object) -> None:
        """Raises, so that the terminal is restored and drafts are removed on the way out."""
        nonlocal received
        received = number
        sys.unraisablehook = lambda _: os._exit(status_after(number))  # Python would print one in a finalizer
        raise KeyboardInterrupt if number == signal.SIGINT else SystemExit

    usual_handlers = {number: signal.getsignal(number) for number in ending_signals()}
    try:
        for number in usual_handlers:
            signal.signal(number, interrupt)
        from modex.app.command_line import run

        status = run()
    except BaseException as error:
        # An import that is interrupted can raise anything: NumPy makes an ImportError of it.
        if received or isinstance(error, KeyboardInterrupt):
            status = status_after(received or signal.SIGINT)
        elif isinstance(error, SystemExit):
            raise
        else:
            status = _crash(error)
    finally:
        for number, handler in usual_handlers.items():
            signal.signal(number, handler)
    sys.exit(status)


def ending_signals() -> list[int]:
    """Those that the system has, and that are not ignored, as SIGINT is in a background job and SIGHUP under nohup."""
    numbers = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT") if hasattr(signal, name)]
    return [number for number in numbers if signal.getsignal(number) is not signal.SIG_IGN]


def status_after(signal_number: int) -> int:
    """As a shell gives it."""
    return 128 + signal_number


def _crash(error: BaseException) -> int:
    from modex.app.crashes import report_crash

    line = report_crash(error)
    with suppress(OSError, AttributeError):  # standard error may be closed
        sys.stderr.write(f"{line}\n")
    return 1
