"""The native files, and the command. It is apart from `sparql_tidy` so that it starts quickly."""
import os
import signal
import sys

NATIVE = os.path.join(os.path.dirname(__file__), "native")


def main() -> None:
    """Becomes the native program."""
    # Python ignores these, and the program would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    program = os.path.join(NATIVE, "sparql-tidy")
    os.execv(program, [program, *sys.argv[1:]])
