name: undeclared-prefix
group: correctness
severity: error
fix: safe
findings: {read: 20, right: 20}
summary: A prefixed name uses a prefix that is not declared.
explanation: |
  Some endpoints declare prefixes for you. Name the dialect, or list the prefixes in the
  configuration, and they count as declared. For a well-known prefix the fix adds its declaration; it
  is safe for `rdf:`, `rdfs:`, `owl:` and `xsd:`, and a guess for the others.
examples:
  fires: |
    SELECT * { ?s rdfs:label ?o }
  result: |
    PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
    SELECT * { ?s rdfs:label ?o }
  near-miss: |
    SELECT * { ?s :label ?o }
