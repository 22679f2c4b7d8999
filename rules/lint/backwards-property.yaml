name: backwards-property
group: correctness
severity: warning
fix: unsafe
summary: A property is used from its range to its domain.
explanation: |
  It needs a schema, and a class stated in the query for the subject or the object.
examples:
  schema: |
    :wrote rdfs:domain :Person ; rdfs:range :Book .
  fires: |
    SELECT * { ?b a :Book ; :wrote ?p }
  result: |
    SELECT * { ?b a :Book ; ^:wrote ?p }
  near-miss: |
    SELECT * { ?b a :Book . ?p :wrote ?b }
