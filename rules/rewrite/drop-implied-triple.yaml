name: drop-implied-triple
summary: Removes a triple pattern that the schema implies.
explanation: |
  This is right only if the data holds all that the schema implies, so it needs
  `--closed-under-schema`.
soundness: |
  On every graph that satisfies the schema, each match of the other patterns is a match of this one.
order: 30
search: dropImpliedTriple
examples:
  schema: |
    :wrote rdfs:domain :Author .
  fires: |
    SELECT * { ?p :wrote ?b . ?p a :Author }
  result: |
    SELECT * { ?p :wrote ?b . }
  near-miss: |
    SELECT * { ?p :wrote ?b . ?b a :Author }
