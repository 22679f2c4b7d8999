import type { State } from './state';

const prefix = 'PREFIX : <http://example.org/>\n\n';

const observatory = `${prefix}:mars a :Planet ; :name "Mars"@en ; :radius 3390 .
:jupiter a :Planet ; :name "Jupiter"@en ; :radius 69911 .
:saturn a :Planet ; :name "Saturn"@en ; :radius 58232 .

:phobos a :Moon ; :name "Phobos"@en ; :orbits :mars ; :radius 11 .
:deimos a :Moon ; :name "Deimos"@en ; :orbits :mars ; :radius 6 .
:io a :Moon ; :name "Io"@en ; :orbits :jupiter ; :radius 1822 .
:europa a :Moon ; :name "Europa"@en ; :orbits :jupiter ; :radius 1561 .
:titan a :Moon ; :name "Titan"@en ; :orbits :saturn ; :radius 2575 .
`;

/** The first is what a new visitor sees. */
export const examples: { title: string; state: Partial<State> }[] = [
  {
    title: 'Find mistakes',
    state: {
      query: `${prefix}# Each planet, with its moons if it has any.
SELECT ?planetName ?moonName ?discoverer WHERE {
  ?planet a :Planet ;
    rdfs:label ?planetName .
  OPTIONAL {
    ?moon :orbits ?planet ;
      :radius ?radius .
  }
  ?moon rdfs:label ?moonName .
  FILTER(LANG(?planetName) = "en")
}
ORDER BY DESC(?radius)`,
    },
  },
  {
    title: 'Speed a query up',
    state: {
      tab: 'optimise',
      query: `${prefix}SELECT DISTINCT ?name ?radius WHERE {
  ?moon :name ?name .
  ?moon :orbits ?planet .
  OPTIONAL { ?moon :discoveredIn ?year }
  OPTIONAL { ?moon :radius ?radius }
  FILTER(?radius > 1000)
  FILTER(?planet = :jupiter)
}`,
    },
  },
  {
    title: 'Is this the same query?',
    state: {
      tab: 'compare',
      query: `${prefix}# Does it matter where the FILTER stands?
SELECT ?moon ?radius WHERE {
  ?planet a :Planet .
  ?moon :orbits ?planet .
  OPTIONAL {
    ?moon :radius ?radius .
    FILTER(?radius > 1000)
  }
}`,
      other: `${prefix}SELECT ?moon ?radius WHERE {
  ?planet a :Planet .
  ?moon :orbits ?planet .
  OPTIONAL { ?moon :radius ?radius }
  FILTER(?radius > 1000)
}`,
    },
  },
  {
    title: 'Prove a refactoring',
    state: {
      tab: 'compare',
      query: `${prefix}SELECT DISTINCT ?planet WHERE {
  ?planet a :Planet .
  OPTIONAL { ?moon :orbits ?planet }
  FILTER(!BOUND(?moon))
}`,
      other: `${prefix}SELECT DISTINCT ?planet WHERE {
  ?planet a :Planet .
  FILTER NOT EXISTS { ?moon :orbits ?planet }
}`,
    },
  },
  {
    title: 'Compare two updates',
    state: {
      tab: 'compare',
      query: `${prefix}DELETE { ?body :status ?old }
INSERT { ?body :status :confirmed }
WHERE {
  ?body a :Moon .
  OPTIONAL { ?body :status ?old }
}`,
      other: `${prefix}DELETE { ?body :status ?old }
INSERT { ?body :status :confirmed }
WHERE { ?body a :Moon ; :status ?old }`,
    },
  },
  {
    title: 'See the pattern tree',
    state: {
      tab: 'tree',
      query: `${prefix}SELECT ?name ?moon ?year ?probe WHERE {
  ?planet a :Planet ;
    :name ?name .
  OPTIONAL {
    ?moon :orbits ?planet .
    OPTIONAL { ?moon :discoveredIn ?year }
  }
  OPTIONAL {
    ?probe :visited ?planet ;
      :launchedIn ?launch .
    FILTER(?launch >= 2000)
  }
}`,
    },
  },
  {
    title: 'Why no answers?',
    state: {
      tab: 'data',
      data: { name: 'planets.ttl', text: observatory },
      query: `${prefix}SELECT ?moon ?radius WHERE {
  ?planet :name "Jupiter" .
  ?moon :orbits ?planet .
  ?moon :radius ?radius .
}`,
    },
  },
  {
    title: 'A Wikidata query',
    state: {
      dialect: 'wikidata',
      query: `# What orbits Jupiter, and who found it?
SELECT ?moon ?moonLabel ?finderLabel WHERE {
  ?moon wdt:P397 wdt:Q319 .
  OPTIONAL { ?moon wdt:P61 ?discoverer }
  SERVICE wikibase:label {
    bd:serviceParam wikibase:language "en" .
  }
}`,
    },
  },
];
