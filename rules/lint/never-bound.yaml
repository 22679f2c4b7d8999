name: never-bound
group: correctness
severity: warning
fix: unsafe
findings: {read: 20, right: 20}
summary: A variable is selected, sorted by, grouped by, constructed from or tested, but nothing binds it.
explanation: |
  SPARQL accepts this in silence. It is usually a slip in the name, or what is left of a pattern
  that was removed. A name that contains `undef` or `unbound`, and a bare variable as a branch of
  IF, are taken to be unbound on purpose. So is a column
  whose variable is in a MINUS or NOT EXISTS.
examples:
  fires: |
    SELECT ?nmae { ?p :name ?name }
  result: |
    SELECT ?name { ?p :name ?name }
  near-miss: |
    SELECT ?name { OPTIONAL { ?p :name ?name } }
