"""The optimiser in front of rdflib and of pyoxigraph."""
import pickle
import unittest
from collections import Counter
from unittest import mock

import pyoxigraph
import rdflib
import sparql_tidy
from counting import CountingStore, counting_graph, run
from rdflib.plugins.sparql import CUSTOM_EVALS, prepareQuery

EX = "http://example.org/"
PATTERN = "{ ?p ex:name ?n OPTIONAL { ?p ex:knows ?f . ?f ex:name ?m } ?p ex:city ex:c7 }"
BARE = "SELECT ?n ?m " + PATTERN
SLOW = f"PREFIX ex: <{EX}> {BARE}"
RELATIVE = BARE.replace("ex:name", "<name>").replace("ex:c7", "<c7>")


def people(count):
    return f"@prefix ex: <{EX}> ." + "".join(
        f'ex:p{n} ex:name "P{n}" ; ex:city ex:c{n % 100} ; ex:knows ex:p{n + 1}, ex:p{n + 2} .\n'
        for n in range(count))


class Denying(rdflib.query.Processor):
    def query(self, *_):
        return {"type_": "ASK", "askAnswer": False}


class Rdflib(unittest.TestCase):
    def setUp(self):
        self.plain = counting_graph().parse(data=people(300), format="turtle")
        self.hooked = sparql_tidy.optimizing(rdflib.Graph(self.plain.store, self.plain.identifier))
        self.hooked.query("ASK {}")

    def gain(self, query, **arguments):
        expected, before = run(self.plain, query, **arguments)
        rows, after = run(self.hooked, query, **arguments)
        self.assertEqual(rows, expected)
        self.assertTrue(rows)
        return before / after

    def test_names_come_from_the_text_the_graph_and_the_arguments(self):
        self.assertGreater(self.gain(SLOW), 5)
        self.assertGreater(self.gain(BARE), 5)
        self.assertGreater(self.gain(BARE.replace("ex:", "my:"), initNs={"my": EX}), 5)
        self.assertGreater(self.gain(RELATIVE, base=EX), 5)

    def test_the_cache_tells_namespaces_apart(self):
        # The filter holds of one namespace alone, and a rewrite may fold it.
        query = SLOW[:-1] + "FILTER(my:a = <urn:one:a>) }"
        self.assertTrue(run(self.hooked, query, initNs={"my": "urn:one:"})[0])
        self.assertFalse(run(self.hooked, query, initNs={"my": "urn:two:"})[0])

    def test_what_no_proof_covers_runs_as_it_is(self):
        self.assertEqual(self.gain(SLOW, initBindings={"f": rdflib.URIRef(EX + "p8")}), 1)
        self.assertEqual(self.gain(prepareQuery(SLOW)), 1)
        with mock.patch.dict(CUSTOM_EVALS, ours=mock.Mock(side_effect=NotImplementedError)):
            self.assertEqual(self.gain(SLOW), 1)

    def test_data_that_is_not_rdf_turns_the_optimiser_off(self):
        self.plain.add((rdflib.Literal(1), rdflib.RDF.value, rdflib.Literal(2)))
        sparql_tidy.optimizing(self.hooked)
        with self.assertLogs("sparql_tidy"):
            self.hooked.query("ASK {}")
        self.gain("SELECT * { ?s ?p ?o FILTER(!isLiteral(?s)) }")

    def test_a_star_keeps_the_columns_that_rdflib_gives_it(self):
        for rest in ("}", "MINUS { ?p ex:left ?when } }", "FILTER NOT EXISTS { ?p ex:in ?x } }"):
            query = "SELECT * " + PATTERN[:-1] + rest
            with self.assertLogs("sparql_tidy", "DEBUG"):
                result = self.hooked.query(query)
            self.assertEqual(result.vars, self.plain.query(query).vars)
            self.assertEqual(Counter(result), Counter(self.plain.query(query)))

    def test_a_spelling_that_rdflib_misreads_runs_as_it_is(self):
        for test in ("?n != 'a\tb'", '?n != """a"\n\tb"""', r"?n != 'a\u0009b'", r"?f != ex:a\-b",
                     "?f != <a//b>", "?f != <a?>", "?f != <a/b:c>"):
            with self.subTest(test):
                self.assertEqual(self.gain(f"{SLOW[:-1]} FILTER({test}) }}", base=EX), 1)
        self.assertEqual(self.gain(SLOW[:-1] + "FILTER(?f != <a>) }", base=EX + "a//b/"), 1)
        harmless = SLOW[:-1] + "\t# it's a \\\n\tFILTER(?n != 'a\\tb')\tFILTER(?f != <#it's>) }"
        self.assertGreater(self.gain(harmless, base=EX), 5)

    def test_a_subclass_keeps_its_own_arguments(self):
        class Binding(rdflib.Graph):
            def query(self, text, **values):
                return super().query(text, initBindings=values)

        class Naming(rdflib.Graph):
            def query(self, text, names=None, processor="sparql"):
                return super().query(text, processor, initNs=names)

        with self.assertLogs("sparql_tidy"):
            graph = sparql_tidy.optimizing(Binding())
        self.assertTrue(graph.query(text="ASK { FILTER(?x = 1) }", x=rdflib.Literal(1)).askAnswer)
        graph = sparql_tidy.optimizing(Naming(self.plain.store, self.plain.identifier))
        with self.assertLogs("sparql_tidy", "DEBUG"):
            self.assertEqual(len(graph.query(BARE.replace("ex:", "my:"), {"my": EX})), 6)

    def test_an_engine_that_replaces_the_usual_one_still_runs(self):
        kind = rdflib.query.Processor
        self.addCleanup(rdflib.plugin.register, "sparql", kind, "rdflib.plugins.sparql.processor",
                        "SPARQLProcessor")
        rdflib.plugin.register("sparql", kind, __name__, "Denying")
        self.assertIs(self.hooked.query("ASK {}").askAnswer, False)

    def test_the_hook_can_be_replaced_and_removed(self):
        sparql_tidy.optimizing(self.hooked, summary=None)
        with mock.patch("sparql_tidy._rewriter.optimize", wraps=sparql_tidy.optimize) as optimize:
            self.gain(SLOW)
        self.assertIsNone(optimize.call_args.kwargs["summary"])
        del self.hooked.query
        self.assertEqual(self.gain(SLOW), 1)

    def test_any_string_of_a_graph_is_read(self):
        graph = rdflib.Graph()
        graph.add((rdflib.RDF.nil, rdflib.RDF.value, rdflib.Literal('é\n\\"', lang="fr")))
        self.assertEqual(sparql_tidy.why(r"""ASK { ?s ?p 'é\n\\"'@fr }""", graph).outcome,
                         "has-answers")
        graph.add((rdflib.RDF.nil, rdflib.RDF.value, rdflib.URIRef("urn:two words")))
        self.assertRaisesRegex(sparql_tidy.Error, "two words", sparql_tidy.summarize, graph)

    def test_a_store_with_an_engine_gets_the_text(self):
        with mock.patch.object(CountingStore, "query") as engine:
            self.hooked.query(SLOW)
        self.assertEqual(engine.call_args.args[0], SLOW)

    def test_it_fails_open(self):
        with mock.patch("sparql_tidy._rewriter.optimize", side_effect=MemoryError):
            with self.assertLogs("sparql_tidy"):
                self.assertEqual(self.gain(SLOW), 1)
        with self.assertRaisesRegex(Exception, "Expected"):
            self.hooked.query("SELECT {")
        self.assertRaises(sparql_tidy.Error, sparql_tidy.optimizing, self.plain, dialect="none?")
        self.assertRaises(TypeError, sparql_tidy.optimizing, [])

    def test_a_query_is_optimised_once_with_the_summary_of_the_graph(self):
        with mock.patch("sparql_tidy._rewriter.optimize", wraps=sparql_tidy.optimize) as optimize:
            self.gain(SLOW)
            self.gain(SLOW)
            optimize.assert_called_once()
            self.assertEqual(optimize.call_args.kwargs["engine"], "rdflib")
            self.assertEqual(optimize.call_args.kwargs["summary"].triples, 1200)
            self.plain.parse(data=people(700), format="turtle")
            self.hooked.query(SLOW)
            self.assertEqual(optimize.call_args.kwargs["summary"].triples, 2800)

    def test_updates_and_pickling_work_as_before(self):
        graph = sparql_tidy.optimizing(rdflib.Graph())
        graph.update("INSERT DATA { <urn:a> <urn:b> 1 }")
        self.assertTrue(pickle.loads(pickle.dumps(graph)).query("ASK { ?s ?p 1 }").askAnswer)

    def test_a_dataset_keeps_its_graphs_and_any_labels(self):
        dataset = rdflib.Dataset()
        odd = rdflib.BNode("any label")
        dataset.add((odd, rdflib.RDF.value, rdflib.Literal('two\n"lines"')))
        dataset.graph(rdflib.URIRef("urn:g")).add((odd, rdflib.RDF.first, rdflib.Literal(1.5)))
        self.assertEqual(sparql_tidy.summarize(dataset).triples, 2)
        query = "ASK { ?s ?p ?o GRAPH <urn:g> { ?s ?q ?n } }"
        self.assertEqual(sparql_tidy.why(query, dataset).outcome, "has-answers")
        query = "ASK { ?s ?p ?o FILTER(isNumeric(?o)) }"
        self.assertEqual(sparql_tidy.why(query, dataset).outcome, "no-answers")
        dataset.default_union = True
        self.assertEqual(sparql_tidy.why(query, dataset).outcome, "has-answers")
        self.assertEqual(sparql_tidy.summarize(dataset).triples, 2)


class Oxigraph(unittest.TestCase):
    def setUp(self):
        self.graphs = [pyoxigraph.NamedNode(f"urn:g{number}") for number in range(2)]
        self.plain = pyoxigraph.Store()
        for graph in (pyoxigraph.DefaultGraph(), *self.graphs):
            self.plain.load(people(3000), pyoxigraph.RdfFormat.TURTLE, to_graph=graph)
        self.hooked = sparql_tidy.optimizing(self.plain)

    def is_rewritten(self, query, **arguments):
        with mock.patch.object(self.hooked, "store", mock.Mock(wraps=self.plain)) as store:
            rows = Counter(map(tuple, self.hooked.query(query, **arguments)))
        self.assertEqual(rows, Counter(map(tuple, self.plain.query(query, **arguments))))
        self.assertTrue(rows)
        return store.query.call_args.args[0] != query

    def test_names_and_datasets_are_covered(self):
        self.assertTrue(self.is_rewritten(SLOW, substitutions=None))
        self.assertTrue(self.is_rewritten(RELATIVE, prefixes={"ex": EX}, base_iri=EX))
        self.assertTrue(self.is_rewritten(SLOW, use_default_graph_as_union=True))
        self.assertTrue(self.is_rewritten(SLOW, default_graph=self.graphs))
        self.assertTrue(self.is_rewritten(SLOW, default_graph=self.graphs[0]))

    def test_what_no_proof_covers_runs_as_it_is(self):
        name = {pyoxigraph.Variable("n"): pyoxigraph.Literal("P7")}
        self.assertFalse(self.is_rewritten(SLOW, substitutions=name))
        self.assertFalse(self.is_rewritten(SLOW, custom_functions={self.graphs[0]: str}))
        self.assertFalse(self.is_rewritten(SLOW, named_graphs=self.graphs * 2))
        with_from = SLOW.replace("?m {", "?m FROM <urn:g0> {")
        self.assertFalse(self.is_rewritten(with_from, default_graph=self.graphs))

    def test_the_rest_of_the_store_is_there(self):
        self.hooked.update("CLEAR ALL; INSERT DATA { <urn:a> <urn:b> 1 }")
        [quad] = self.hooked
        self.assertTrue(quad in self.hooked and len(self.hooked) == 1)
        self.assertRaises(SyntaxError, self.hooked.query, "SELECT {")
