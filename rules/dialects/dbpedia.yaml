# DBpedia's endpoint: Virtuoso, with the prefixes that it declares or once declared.
extends: virtuoso
prefixes:
  dbo: http://dbpedia.org/ontology/
  dbp: http://dbpedia.org/property/
  dbr: http://dbpedia.org/resource/
  dbc: "http://dbpedia.org/resource/Category:"
  dbt: "http://dbpedia.org/resource/Template:"
  dbpedia: http://dbpedia.org/resource/
  dbpedia-owl: http://dbpedia.org/ontology/
  dbpprop: http://dbpedia.org/property/
  category: "http://dbpedia.org/resource/Category:"
  yago: http://dbpedia.org/class/yago/
  dct: http://purl.org/dc/terms/
  dcterms: http://purl.org/dc/terms/
  georss: http://www.georss.org/georss/
  prov: http://www.w3.org/ns/prov#
  schema: http://schema.org/
  umbel-rc: http://umbel.org/umbel/rc/
  wikidata: http://www.wikidata.org/entity/
