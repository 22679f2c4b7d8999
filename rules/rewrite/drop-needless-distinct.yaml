name: drop-needless-distinct
summary: Removes a DISTINCT from answers that cannot repeat.
explanation: |
  DISTINCT makes the engine remember every row.
soundness: |
  Every variable of the pattern, or every grouping key, is selected, and the pattern has no blank
  node, union or other source of duplicates.
order: 90
search: dropNeedlessDistinct
examples:
  fires: |
    SELECT DISTINCT ?p ?n { ?p :name ?n }
  result: |
    SELECT ?p ?n { ?p :name ?n }
  near-miss: |
    SELECT DISTINCT ?p { ?p :name [] }
