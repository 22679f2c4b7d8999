name: label-not-fetched
group: correctness
severity: warning
fix: unsafe
findings: {read: 13, right: 11}
summary: A query reads a label that Wikidata's label service does not fetch for it.
explanation: |
  Left to itself, the service binds `?xLabel`, `?xAltLabel` and `?xDescription` only as plain
  columns of the SELECT clause. An aggregate, a FILTER or a BIND needs the label to be listed inside
  the service. Once one is listed all have to be, so the fix lists them all.
examples:
  dialect: wikidata
  fires: |
    SELECT ?p (SAMPLE(?jobLabel) AS ?work) {
      ?p wdt:P106 ?job
      SERVICE wikibase:label { bd:serviceParam wikibase:language "en" }
    } GROUP BY ?p
  result: |
    SELECT ?p (SAMPLE(?jobLabel) AS ?work) {
      ?p wdt:P106 ?job
      SERVICE wikibase:label { bd:serviceParam wikibase:language "en" . ?job rdfs:label ?jobLabel . }
    } GROUP BY ?p
  near-miss: |
    SELECT ?p ?jobLabel {
      ?p wdt:P106 ?job
      SERVICE wikibase:label { bd:serviceParam wikibase:language "en" }
    } ORDER BY ?jobLabel
