name: bracketed-prefixed-name
group: correctness
severity: warning
fix: unsafe
findings: {read: 2, right: 2}
summary: A prefixed name is written inside angle brackets.
explanation: |
  What stands in angle brackets is taken as it is, so `<foaf:name>` is an IRI with the scheme
  `foaf`, which no data is meant to use. The check knows the declared prefixes and the well-known
  ones, and leaves real schemes such as `urn:` and `mailto:` alone.
examples:
  fires: |
    PREFIX foaf: <http://xmlns.com/foaf/0.1/> SELECT * { ?p <foaf:name> ?n }
  result: |
    PREFIX foaf: <http://xmlns.com/foaf/0.1/> SELECT * { ?p foaf:name ?n }
  near-miss: |
    PREFIX foaf: <http://xmlns.com/foaf/0.1/> SELECT * { ?p foaf:mbox <mailto:ann@example.org> }
