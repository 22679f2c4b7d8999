"""Where `format` takes its options from."""
import unittest

from support import ProgramTest

QUERY = "ask { ?a ?b ?c }"


def layout(indent, keyword="ASK"):
    return f"{keyword} {{\n{indent}?a ?b ?c .\n}}\n"


class Options(ProgramTest):
    def formatted(self, name, *options):
        path = self.write(name, QUERY)
        self.tidy("format", name, *options)
        return path.read_text()

    def test_editorconfig_is_read_up_to_its_root(self):
        self.write(".editorconfig", b"# caf\xe9\nroot = true\n[*.{rq,ru}]\nindent_size = 3\n")
        self.write("tabs/.editorconfig", "\ufeff[*]\nindent_style = tab\n")
        self.write("apart/.editorconfig", "root = true\n")
        self.assertEqual(self.formatted("deep/er/a.rq"), layout("   "))
        self.assertEqual(self.formatted("a.sparql"), layout("  "))
        self.assertEqual(self.formatted("tabs/a.rq"), layout("\t"))
        self.assertEqual(self.formatted("apart/a.rq"), layout("  "))
        self.assertEqual(self.formatted("a.rq", "--no-config"), layout("  "))
        piped = self.tidy("format", "--stdin-name", "tabs/b.rq", "-", stdin=QUERY)
        self.assertEqual(piped.stdout, layout("\t"))

    def test_options_beat_the_configuration_which_beats_editorconfig(self):
        self.write(".editorconfig", "root = true\n[*]\nindent_style = tab\n")
        self.write(".sparql-tidy.yaml", "format: {indent: 4, keyword-case: lower}\n")
        self.assertEqual(self.formatted("a.rq"), layout("    ", "ask"))
        self.assertEqual(self.formatted("a.rq", "--indent", "1"), layout(" ", "ask"))

    def test_a_bad_value_is_refused(self):
        result = self.tidy("format", "--width", "0", "-", status=2)
        self.assertIn("from 1 to 1000 or 'off'", result.stderr)


if __name__ == "__main__":
    unittest.main()
