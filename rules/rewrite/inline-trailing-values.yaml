name: inline-trailing-values
summary: Moves a trailing VALUES clause into the WHERE clause.
explanation: |
  There it can move further, ahead of the patterns that it restricts.
soundness: |
  Without grouping, trailing VALUES is joined with the answers of the WHERE clause. It goes below a
  filter only if the filter cannot tell: the variables that they share are bound already.
order: 35
search: inlineTrailingValues
examples:
  fires: |
    SELECT * { ?p :city ?c } VALUES ?c { :Oslo }
  result: |
    SELECT * { ?p :city ?c . VALUES ?c { :Oslo } }
  near-miss: |
    SELECT * { ?p :city ?c FILTER(?c = ?k) } VALUES ?k { :Oslo }
