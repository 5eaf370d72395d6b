"""What a shortcut runs: the command, in a window that stays open to show why it failed."""

import sys
import traceback
from contextlib import suppress


def _status() -> object:
    try:
        # A broken installation fails here, and should be read like any other failure.
        from cli.main import main

        main()
    except SystemExit as stop:
        return stop.code
    except Exception:
        traceback.print_exc()
        return 2
    return 0


if __name__ == "__main__" and _status():
    print("\n按回车键关闭本窗口。Press Enter to close this window.", file=sys.stderr)
    with suppress(EOFError, KeyboardInterrupt):
        input()
    sys.exit(2)
