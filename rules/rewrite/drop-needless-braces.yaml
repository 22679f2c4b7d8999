name: drop-needless-braces
summary: Merges blocks of triple patterns that only braces keep apart.
explanation: |
  An engine orders the triple patterns of one block, but may take the blocks as they are written.
soundness: |
  The join of two basic graph patterns with no blank node in common is the basic graph pattern of
  all their triples.
order: 26
search: dropNeedlessBraces
examples:
  fires: |
    SELECT * { { ?p :name ?n } { ?p :city :Oslo } }
  result: |
    SELECT * { ?p :name ?n . ?p :city :Oslo }
  near-miss: |
    SELECT * { ?p :name ?n { ?p :age ?a FILTER(!BOUND(?n)) } }
