name: contradicts-schema
group: correctness
severity: warning
summary: No data that satisfies the schema matches a pattern.
explanation: |
  It needs a schema. The cause is disjoint classes, perhaps by way of domains and ranges, or a
  datatype range. Real data may break its schema, so this is not an error.
examples:
  schema: |
    :Person owl:disjointWith :Place . :mayor rdfs:domain :Place . :age rdfs:range xsd:integer .
  fires: |
    SELECT * { ?p a :Person ; :mayor ?m }
  near-miss: |
    SELECT * { ?p a :Person ; :age 3 . ?c :mayor ?p }
