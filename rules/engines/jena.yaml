# Jena stops a NOT EXISTS at its first match. Oxigraph can be a hundred times slower on the same text.
extends: any
rules: [optional-to-not-exists]
