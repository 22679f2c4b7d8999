name: labels-before-limit
group: performance
severity: info
default: off
findings: {read: 20, right: 8}
summary: Wikidata's label service runs on rows that a LIMIT then drops.
explanation: |
  A query that sorts or groups has to make all its rows first, and the service looks up labels for
  each. With many rows, that is a common cause of timeouts. Nothing is said if a label decides which
  rows are kept.
  It is off by default, since the text does not show whether the rows are many.
examples:
  dialect: wikidata
  fires: |
    SELECT ?town ?townLabel {
      ?town wdt:P1082 ?people
      SERVICE wikibase:label { bd:serviceParam wikibase:language "en" }
    } ORDER BY DESC(?people) LIMIT 10
  near-miss: |
    SELECT ?town ?townLabel {
      ?town wdt:P1082 ?people
      SERVICE wikibase:label { bd:serviceParam wikibase:language "en" }
    } ORDER BY ?townLabel LIMIT 10
