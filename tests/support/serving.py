import re
import subprocess
import sys
from contextlib import contextmanager

CHROMIUM_FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


@contextmanager
def served():
    """The real command on a free port. Gives the page's address."""
    command = [sys.executable, "-m", "symtorsion", "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            yield re.search(r"http://\S+/", server.stderr.readline())[0]
        finally:
            server.terminate()
        told = server.stderr.read()
        assert "Traceback" not in told, told
