"""The command as a process of its own. This module imports little, so that the reader's worker starts early."""

from __future__ import annotations

import atexit
import os
import sys
from contextlib import suppress


def run() -> None:
    """Such a process need not take its objects apart one by one before it ends."""
    code = None

    @atexit.register  # the first to be registered is the last to run
    def leave() -> None:
        if isinstance(code, int):
            with suppress(OSError, ValueError, AttributeError):
                sys.stdout.flush()
                sys.stderr.flush()
                os._exit(code)

    quieten_libraries()
    if sys.argv[1:2] == ["check"] and "--help" not in sys.argv:
        from ifc_aac.read.process import Worker

        # If it cannot be started, that is said when it is needed.
        with suppress(OSError):
            Worker().release()
    from ifc_aac.cli.main import main

    try:
        main()
    except SystemExit as ending:
        code = ending.code
        raise


def quieten_libraries() -> None:
    # The matrices are small, and NumPy's threads would only spin on the cores that the forks need.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
