"""`symtorsion serve`."""

from __future__ import annotations

import threading
import webbrowser
from argparse import Namespace

from symtorsion.cli.console import tell
from symtorsion.web.server import HOST, listening


def run(options: Namespace) -> int:
    with listening(options.port) as server:
        address = f"http://{HOST}:{server.port}/"
        tell(f"The page is at {address} for as long as this runs. Press Ctrl-C to stop.")
        if not options.no_browser:  # a text browser would not return
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        server.serve_forever()
    return 0
