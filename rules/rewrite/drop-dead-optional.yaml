name: drop-dead-optional
summary: Removes an OPTIONAL that can never match.
explanation: |
  It is tried for every row and adds nothing to any.
soundness: |
  The verifier has proved that no answer of the OPTIONAL passes its condition, so every row is kept
  once, as it is.
order: 16
search: dropDeadOptional
examples:
  fires: |
    SELECT ?p { ?p :name ?n OPTIONAL { ?p :label ?l FILTER(LANG(?l) = "en" && LANG(?l) = "fr") } }
  result: |
    SELECT ?p { ?p :name ?n }
  near-miss: |
    SELECT ?p { ?p :name ?n OPTIONAL { ?p :label ?l FILTER(LANG(?l) = "en" || LANG(?l) = "fr") } }
