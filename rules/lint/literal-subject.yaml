name: literal-subject
group: correctness
severity: error
findings: {read: 2, right: 2}
summary: A literal stands as the subject of a triple.
explanation: |
  RDF has no such triples. Often the subject and the object have changed places, or an IRI is in
  quotes.
examples:
  fires: |
    SELECT * { "Ada" :name ?p }
  near-miss: |
    SELECT * { "Ada" ^:name ?p }
