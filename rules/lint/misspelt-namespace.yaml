name: misspelt-namespace
group: correctness
severity: warning
fix: unsafe
findings: {read: 2, right: 2}
summary: A well-known namespace is written with the wrong scheme, host or last character.
explanation: |
  IRIs are compared character by character, so `https://` in place of `http://`, or a missing `#`,
  names terms that no data uses.
examples:
  fires: |
    PREFIX foaf: <https://xmlns.com/foaf/0.1/> SELECT * { ?p foaf:name ?n }
  result: |
    PREFIX foaf: <http://xmlns.com/foaf/0.1/> SELECT * { ?p foaf:name ?n }
  near-miss: |
    PREFIX schema: <https://schema.org/> SELECT * { ?p schema:name ?n }
