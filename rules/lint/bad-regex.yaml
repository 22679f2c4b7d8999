name: bad-regex
group: correctness
severity: warning
summary: A regular expression or its flags cannot be compiled.
explanation: |
  The call is then an error for every row: a filter drops them all, and BIND leaves its variable
  unbound.
examples:
  fires: |
    SELECT * { ?s :label ?l FILTER(REGEX(?l, "*.txt")) }
  near-miss: |
    SELECT * { ?s :label ?l FILTER(REGEX(?l, "*.txt", "q")) }
