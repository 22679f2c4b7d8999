version: 1
dialect: jena
sparql: "1.1"
engine: jena
budget: 5000
base: http://example.org/
prefixes: {ex: "http://example.org/"}
given: ["?user"]
schema: [ontology.ttl]
closed-under-schema: true
rules: {style: off, cartesian-product: error}
rewrite-rules: [my-rules]
baseline: known.json
exclude: [generated/]
overrides:
  - paths: [wikidata/]
    dialect: wikidata
    templates: true
    schema: []
