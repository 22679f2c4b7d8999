"""An rdflib store that counts its work, so that no test needs a clock."""
from collections import Counter

import rdflib
from rdflib.plugins.stores.memory import Memory


class TooMuchWork(BaseException):
    """Not an Exception, which rdflib or the hook might catch."""


class CountingStore(Memory):
    work = 0
    most = float("inf")

    def triples(self, pattern, context=None):
        """A call is one unit of work, and so is each triple that it gives."""
        self._count()
        for found in super().triples(pattern, context):
            self._count()
            yield found

    def _count(self):
        self.work += 1
        if self.work > self.most:
            raise TooMuchWork


def run(graph, query, **arguments):
    """The rows of a query as a bag, and the work that it took."""
    graph.store.work = 0
    result = graph.query(query, **arguments)
    if result.type == "SELECT":
        rows = Counter(frozenset(row.asdict().items()) for row in result)
    else:
        rows = Counter(result)
    return rows, graph.store.work


def counting_graph():
    return rdflib.Graph(CountingStore())
