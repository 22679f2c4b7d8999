name: deprecated-term
group: suspicious
severity: warning
summary: The schema marks a class or property as deprecated.
explanation: |
  It needs a schema. `owl:deprecated`, OWL's deprecated classes and properties, and schema.org's
  `supersededBy` count.
examples:
  schema: |
    :old owl:deprecated true . :new owl:deprecated false .
  fires: |
    SELECT * { ?s :new/:old ?o }
  near-miss: |
    SELECT * { ?s :new ?o }
