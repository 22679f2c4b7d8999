name: filter-on-nested-optional
group: suspicious
severity: warning
summary: A filter inside an OPTIONAL needs a variable that only a nested OPTIONAL binds.
explanation: |
  An unbound variable makes the filter fail, and with it the outer OPTIONAL. The nested OPTIONAL is
  then not optional at all: without it, the outer one binds nothing.
examples:
  fires: |
    SELECT * { ?p :name ?n OPTIONAL { ?p :city ?c OPTIONAL { ?c :label ?l } FILTER(LANG(?l) = "en") } }
  near-miss: |
    SELECT * { ?p :name ?n OPTIONAL { ?p :city ?c OPTIONAL { ?c :label ?l FILTER(LANG(?l) = "en") } } }
