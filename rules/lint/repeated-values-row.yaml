name: repeated-values-row
group: suspicious
severity: warning
fix: unsafe
findings: {read: 9, right: 9}
summary: VALUES lists a row twice.
explanation: |
  Each answer that joins with it comes twice, which also doubles counts. Often another value was
  meant.
examples:
  fires: |
    SELECT * { VALUES ?c { :Oslo :Rome :Oslo } ?p :city ?c }
  result: |
    SELECT * { VALUES ?c { :Oslo :Rome } ?p :city ?c }
  near-miss: |
    SELECT * { VALUES (?c ?y) { (:Oslo 1) (:Oslo 2) } ?p :city ?c }
