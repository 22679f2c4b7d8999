name: late-constraint
group: performance
severity: info
fix: safe
findings: {read: 20, right: 20}
summary: A required pattern or a filter could run before an OPTIONAL.
explanation: |
  Most engines try an OPTIONAL where it is written. Rows that a later pattern or filter rejects are
  then extended for nothing. The fix is proved to keep the answers.
examples:
  fires: |
    SELECT * { ?p :name ?n OPTIONAL { ?p :mail ?m } ?p :city :Oslo }
  result: |
    SELECT * { ?p :name ?n . ?p :city :Oslo . OPTIONAL { ?p :mail ?m } }
  near-miss: |
    SELECT * { ?p :name ?n OPTIONAL { ?p :mail ?m } FILTER(!BOUND(?m)) }
