"""The C interface, through ctypes, which releases the GIL for each call."""
from __future__ import annotations

import contextlib
import ctypes
import json
import os
import weakref
from ctypes import POINTER, c_char_p, c_int, c_size_t, c_uint64, c_void_p
from typing import Any, NamedTuple

from _sparql_tidy import NATIVE


class Error(ValueError):
    """A query, a document or an option is wrong."""


class Document(ctypes.Structure):
    _fields_ = [("name", c_char_p), ("text", c_char_p), ("size", c_size_t), ("graph", c_char_p)]


_FAILED = 2
_TEXT: list[Any] = [c_char_p, c_size_t]
_BOUNDS: list[Any] = [c_uint64, c_void_p]
_JOB = (c_void_p, [c_void_p, *_TEXT, *_BOUNDS])
_SIGNATURES: dict[str, tuple[Any, list[Any]]] = {
    "version": (c_char_p, []),
    "options_new": (c_void_p, []),
    "options_free": (None, [c_void_p]),
    "options_set": (c_char_p, [c_void_p, c_char_p, c_char_p]),
    "check": _JOB,
    "optimize": _JOB,
    "explain": _JOB,
    "format": _JOB,
    "compare": (c_void_p, [c_void_p, *_TEXT, *_TEXT, *_BOUNDS]),
    "why": (c_void_p, [c_void_p, *_TEXT, POINTER(Document), c_size_t, *_BOUNDS]),
    "summarizer_new": (c_void_p, []),
    "summarizer_free": (None, [c_void_p]),
    "summarizer_add": (c_void_p, [c_void_p, c_void_p, POINTER(Document)]),
    "summarizer_finish": (c_void_p, [c_void_p]),
    "result_status": (c_int, [c_void_p]),
    "result_text": (c_void_p, [c_void_p, POINTER(c_size_t)]),
    "result_json": (c_char_p, [c_void_p]),
    "result_free": (None, [c_void_p]),
}


def _load() -> dict[str, Any]:
    # A process has one C++ runtime, and other modules may need the system's. Ours is the fallback.
    with contextlib.suppress(OSError):
        ctypes.CDLL("libstdc++.so.6")
    library = ctypes.CDLL(os.path.join(NATIVE, "libsparql-tidy.so"))
    loaded = {name: library["sparql_tidy_" + name] for name in _SIGNATURES}
    for name, function in loaded.items():
        function.restype, function.argtypes = _SIGNATURES[name]
    return loaded


functions = _load()


class Handle:
    """Owns an object of the library. ctypes passes it as its pointer."""

    def __init__(self, kind: str) -> None:
        self._as_parameter_ = c_void_p(functions[kind + "_new"]())
        if not self._as_parameter_:
            raise MemoryError
        # At exit, a daemon thread may still be using it.
        weakref.finalize(self, functions[kind + "_free"], self._as_parameter_).atexit = False


class Reply(NamedTuple):
    text: str
    fields: dict[str, Any]
    problem: str | None

    def checked(self) -> Reply:
        if self.problem is not None:
            raise Error(self.problem)
        return self


def encode(text: str) -> bytes:
    """A lone surrogate reaches the library, which reports it, and comes back as it was."""
    if not isinstance(text, str):
        raise TypeError(f"expected a str, not {type(text).__name__}")
    return text.encode("utf-8", "surrogatepass")


def sized(text: str) -> tuple[bytes, int]:
    encoded = encode(text)
    return encoded, len(encoded)


def call(job: str, *arguments: object) -> Reply:
    result = functions[job](*arguments)
    if not result:
        raise MemoryError
    try:
        size = c_size_t()
        start = functions["result_text"](result, size)
        text = ctypes.string_at(start, size.value).decode("utf-8", "surrogatepass")
        fields = json.loads(functions["result_json"](result))
        failed = functions["result_status"](result) == _FAILED
        return Reply(text, fields, fields["error"] if failed else None)
    finally:
        functions["result_free"](result)
