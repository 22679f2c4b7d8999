name: simplify-regex
summary: Turns a REGEX that looks for fixed text into STRSTARTS or CONTAINS.
explanation: |
  Comparing text is cheaper than running a regular expression. A pattern with flags or an end anchor
  is left alone.
soundness: |
  The pattern has no operator but a leading `^` and escapes. All three functions take the same
  strings, and give an error on anything else.
order: 11
search: simplifyRegex
examples:
  fires: |
    SELECT * { ?p :name ?n FILTER(REGEX(?n, "^Dr\\.")) }
  result: |
    SELECT * { ?p :name ?n FILTER(STRSTARTS(?n, "Dr.")) }
  near-miss: |
    SELECT * { ?p :name ?n FILTER(REGEX(?n, "^Dr.")) }
