name: split-conjunction
summary: Gives each part of `a && b` a FILTER of its own.
explanation: |
  An engine that places each filter as early as it can then places the parts separately.
soundness: |
  A row passes `a && b` exactly if it passes both. That does not hold for `||`.
order: 78
search: splitConjunction
examples:
  fires: |
    SELECT * { ?p :age ?a ; :name ?n FILTER(?a > 90 && ?n != "Bo") }
  result: |
    SELECT * { ?p :age ?a ; :name ?n FILTER(?a > 90) FILTER(?n != "Bo") }
  near-miss: |
    SELECT * { ?p :age ?a ; :name ?n FILTER(?a > 90 || ?n != "Bo") }
