name: optional-to-minus
summary: Turns an OPTIONAL followed by !BOUND into MINUS.
explanation: |
  MINUS evaluates its pattern once, where the OPTIONAL is tried for each row. It is done only if the
  pattern is one triple and no constant narrows the rows before it.
soundness: |
  As for NOT EXISTS. In addition the two sides always share a bound variable, without which MINUS
  removes nothing, and the condition reads nothing that only the left side binds.
order: 76
search: optionalToMinus
examples:
  fires: |
    SELECT ?p { ?p :name ?n OPTIONAL { ?p :died ?d } FILTER(!BOUND(?d)) }
  result: |
    SELECT ?p { ?p :name ?n . MINUS { ?p :died ?d } }
  near-miss: |
    SELECT ?p { ?p :name ?n OPTIONAL { ?q :died ?d } FILTER(!BOUND(?d)) }
