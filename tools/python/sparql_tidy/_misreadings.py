"""Spellings that rdflib does not read as the standard does, so that no proof covers them."""
from __future__ import annotations

import re

_TOKEN = re.compile(r"""
      (?P<comment> \# [^\r\n]* )
    | < (?P<iri> [^<>"{}|^`\\\x00-\x20]* ) >
    | (?P<string> (?P<quote> "{3} | '{3} | " | ' ) (?: \\. | [^\\] )*? (?P=quote) )
    | (?P<escape> \\ )
""", re.VERBOSE | re.DOTALL)

_SCHEME = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:")
_PLAIN_BASE = re.compile(r"(https?|file)://[^/?#]*(/[^/?#;]+)*/?#?")
# rdflib leaves a reference with a colon as it is, and drops the empty parts of others.
_ODD_REFERENCE = re.compile(r":|//|;|\?(#|$)")


def _misresolves(reference: str, base: str) -> bool:
    if not base or _SCHEME.match(reference):
        return False
    if not reference and base.endswith("#"):
        return True
    return not _PLAIN_BASE.fullmatch(base) or bool(_ODD_REFERENCE.search(reference))


def is_misread(query: str, base: str) -> bool:
    # It expands these before it parses, and may take eight digits for \u.
    if re.search(r"\\[uU]", query):
        return True
    for token in _TOKEN.finditer(query):
        # It keeps the backslash of ex:a\-b, and turns a tab into as many spaces as its column asks.
        if token["escape"] or "\t" in (token["string"] or ""):
            return True
        if token["iri"] is not None and _misresolves(token["iri"], base):
            return True
    return False
