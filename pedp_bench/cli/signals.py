"""Makes every request to stop act as Ctrl-C."""

import os
import signal
import threading

_NUDGE = signal.SIGURG  # ignored by default, and nothing else here uses it


def stop_on_signals() -> None:
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    _stop_on_hang_up()
    _wake_main_thread_on_signals()


def _stop_on_hang_up() -> None:
    """A dropped connection acts as Ctrl-C, except under nohup."""
    terminals = [output for output in (1, 2) if os.isatty(output)]

    def stop(*_: object) -> None:
        signal.signal(signal.SIGHUP, signal.SIG_IGN)  # both the kernel and the shell send one
        for output in terminals:
            if not os.isatty(output):  # it is gone, and writing to it would fail
                os.dup2(os.open(os.devnull, os.O_WRONLY), output)
        raise KeyboardInterrupt

    if signal.getsignal(signal.SIGHUP) is not signal.SIG_IGN:
        signal.signal(signal.SIGHUP, stop)


def _wake_main_thread_on_signals() -> None:
    """Only the main thread runs handlers, and it sleeps through a signal that another thread gets.

    That happens when a suspended command is killed: the first thread to wake takes the signal.
    """
    main_thread = threading.get_ident()
    arrivals, inlet = os.pipe()
    os.set_blocking(inlet, False)
    signal.signal(_NUDGE, lambda *_: None)
    signal.set_wakeup_fd(inlet, warn_on_full_buffer=False)

    def relay() -> None:
        while arrived := os.read(arrivals, 1):
            if arrived[0] != _NUDGE:
                signal.pthread_kill(main_thread, _NUDGE)

    threading.Thread(target=relay, daemon=True).start()
