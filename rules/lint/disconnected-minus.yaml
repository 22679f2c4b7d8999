name: disconnected-minus
group: correctness
severity: error
findings: {read: 6, right: 6}
summary: A MINUS shares no variable with the rows that it should remove from.
explanation: |
  MINUS removes a row only if they have a bound variable in common, so this one does nothing.
examples:
  fires: |
    SELECT * { MINUS { ?p :died ?d } ?p :name ?n }
  near-miss: |
    SELECT * { ?p :name ?n MINUS { ?p :died ?d } }
