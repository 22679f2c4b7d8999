name: optional-to-not-exists
summary: Turns an OPTIONAL followed by !BOUND into NOT EXISTS.
explanation: |
  NOT EXISTS can stop at the first match. It is done only where the two sides share a variable to
  look up by.
soundness: |
  The tested variable is bound exactly when the OPTIONAL matches, so the filter keeps the unmatched
  rows, once each. Putting a row's values into the pattern must be the same as joining with it.
order: 75
search: optionalToNotExists
examples:
  fires: |
    SELECT ?p { ?p :name ?n OPTIONAL { ?p :died ?d } FILTER(!BOUND(?d)) }
  result: |
    SELECT ?p { ?p :name ?n . FILTER NOT EXISTS { ?p :died ?d } }
  near-miss: |
    SELECT ?p { ?p :name ?n OPTIONAL { ?p :event ?e OPTIONAL { ?e :date ?d } } FILTER(!BOUND(?d)) }
