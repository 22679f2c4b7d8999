"""Reading RDF/XML, in a process that uses the very same libxml2 for itself."""
import ctypes
import tempfile
import unittest
from ctypes import CFUNCTYPE, POINTER, c_char_p, c_void_p
from pathlib import Path

import _sparql_tidy
import sparql_tidy

xml = ctypes.CDLL(str(next(Path(_sparql_tidy.NATIVE).glob("*libxml2*"))))
xml.xmlGetExternalEntityLoader.restype = c_void_p
xml.xmlSetExternalEntityLoader.argtypes = [c_void_p]
xml.xmlGetEncodingAlias.restype = c_char_p


def document(content, declarations=""):
    return f"""<!DOCTYPE rdf:RDF [{declarations}]>
      <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
      <rdf:Description rdf:about="urn:a"><rdf:value>{content}</rdf:value></rdf:Description>
      </rdf:RDF>"""


def state():
    found = {"loader": xml.xmlGetExternalEntityLoader(), "alias": xml.xmlGetEncodingAlias(b"ours")}
    for name in ("GenericError", "GenericErrorContext", "StructuredError", "StructuredErrorContext",
                 "SubstituteEntitiesDefaultValue", "LoadExtDtdDefaultValue"):
        address = xml["__xml" + name]
        address.restype = POINTER(ctypes.c_int if name.endswith("Value") else c_void_p)
        found[name] = address()[0]
    return found


class Libxml(unittest.TestCase):
    def test_the_settings_of_the_process_stay(self):
        calls = []
        handler = CFUNCTYPE(None, c_void_p, c_void_p)(lambda *_: calls.append("handler"))
        loader = CFUNCTYPE(c_void_p, c_char_p)(calls.append)
        self.addCleanup(xml.xmlSetExternalEntityLoader, xml.xmlGetExternalEntityLoader())
        self.addCleanup(xml.xmlSetGenericErrorFunc, None, None)
        self.addCleanup(xml.xmlSetStructuredErrorFunc, None, None)
        xml.xmlInitParser()
        xml.xmlAddEncodingAlias(b"UTF-8", b"ours")  # xmlCleanupParser would forget it.
        xml.xmlSetGenericErrorFunc(c_void_p(1), handler)
        xml.xmlSetStructuredErrorFunc(c_void_p(2), handler)
        xml.xmlSetExternalEntityLoader(ctypes.cast(loader, c_void_p))
        before = state()
        for _ in range(2):
            self.assertEqual(sparql_tidy.summarize(document("1")).triples, 1)
            self.assertRaises(sparql_tidy.Error, sparql_tidy.summarize, document("<broken"))
        self.assertEqual(state(), before)
        self.assertEqual(calls, [])

    def test_no_external_entity_is_read(self):
        def has_word(text):
            try:
                return sparql_tidy.why('ASK { ?s ?p "word" }', text).outcome == "has-answers"
            except sparql_tidy.Error:
                return False

        self.assertTrue(has_word(document("&e;", '<!ENTITY e "word">')))
        with tempfile.TemporaryDirectory() as folder:
            word, declaration = Path(folder, "word"), Path(folder, "declaration")
            word.write_text("word")
            declaration.write_text('<!ENTITY e "word">')
            for declarations in (f'<!ENTITY e SYSTEM "{word.as_uri()}">',
                                 f'<!ENTITY % p SYSTEM "{declaration.as_uri()}"> %p;'):
                self.assertFalse(has_word(document("&e;", declarations)))
