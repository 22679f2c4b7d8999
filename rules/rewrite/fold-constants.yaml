name: fold-constants
summary: Computes the parts of an expression that read no variable.
explanation: |
  An engine may evaluate them again for every row. Only results that every engine has to agree on
  are written: booleans, strings and small integers, never a decimal, a double or an error.
soundness: |
  A function of constants has one value, and `true` and `false` decide `||`, `&&` and IF whatever
  the other operands are, errors included. An error is not folded to `false`: under `!` the two
  differ.
order: 10
search: foldConstants
examples:
  fires: |
    SELECT * { ?p :age ?a FILTER(?a > 6 * 3) }
  result: |
    SELECT * { ?p :age ?a FILTER(?a > 18) }
  near-miss: |
    SELECT * { ?p :age ?a FILTER(sameTerm(?a, 4 / 2)) }
