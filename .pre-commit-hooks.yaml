# The hooks run the installed program.
- id: sparql-tidy-check
  name: sparql-tidy check
  entry: tools/pre-commit/sparql-tidy check
  language: script
  files: \.(rq|ru|sparql|md|markdown|ttl|trig|shacl|ipynb|py|[mc]?[jt]s|[jt]sx|vue|svelte|java|kts?|php|[rR]|rb|rake|go|rs|cs)$
  require_serial: true
- id: sparql-tidy-format
  name: sparql-tidy format
  entry: tools/pre-commit/sparql-tidy format
  language: script
  files: \.(rq|ru|sparql)$
  require_serial: true
