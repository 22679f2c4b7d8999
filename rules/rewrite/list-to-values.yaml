name: list-to-values
summary: Turns IN, or `||` of equalities, over IRIs into VALUES.
explanation: |
  The engine can then look each IRI up. It is not done where a constant already narrows the pattern.
soundness: |
  The variable is always bound and the list is made free of repetitions, so the join keeps once each
  row that the filter kept. VALUES would also match a row in which the variable is unbound.
order: 66
search: listToValues
examples:
  fires: |
    SELECT * { ?p :city ?c FILTER(?c IN (:Oslo, :Bergen, :Oslo)) }
  result: |
    SELECT * { ?p :city ?c . VALUES ?c { :Oslo :Bergen } }
  near-miss: |
    SELECT * { ?p :name ?n OPTIONAL { ?p :city ?c } FILTER(?c IN (:Oslo, :Bergen)) }
