#!/usr/bin/env bash
# Runs the product's claims past Jena and Oxigraph: every fixed suite, and a sample of the slow ones.
set -euo pipefail
shared=$1
judge=$shared/judge/judge

if ! command -v javac >/dev/null || ! command -v npm >/dev/null; then
  apt-get update -qq
  apt-get install -y -qq --no-install-recommends default-jdk-headless nodejs npm
fi

"$shared/cases/run" "$shared"/cases/{released,claims,input,review,checks,data}.cases
"$judge" syntax "$shared/w3c/index.jsonl"
python3 .ci/w3c.py build/bin/sparql-tidy "$shared/w3c"
"$judge" pairs "$shared/pairs/inria.jsonl" --least decided=79
"$judge" pairs "$shared/pairs/shi.jsonl" --least decided=14
"$judge" pairs "$shared/pairs/theory.jsonl" --least decided=19
"$judge" pairs "$shared/pairs/traps.jsonl" --least decided=101
# This pair is labelled equivalent, but AVG counts a value twice that both UNION branches find:
# on `:x :size 12 ; :other 30` the left gives 18 and the right 21.
"$judge" pairs "$shared/pairs/qcan.jsonl" --least decided=48 --excuse aggregationTest-5-6
"$judge" random-pairs --count 300 --most unknown=0 --datasets 12
"$judge" random-fragments --count 3000
# Few generated queries are expected to gain on every engine; "plain" gets each rule that applies.
"$judge" random-rewrites --count 200 --least rewritten=5 --most declined=4
"$judge" random-rewrites --count 100 --engine plain --least rewritten=50 --most declined=2
for form in opt-normal nr depth-one; do
  "$judge" random-rewrites --count 60 --seed "$form" --form "$form" --most declined=2
done
"$judge" random-rewrites --fixes --count 100 --seed fixes
"$judge" lint "$shared/corpus/wikidata-wiki.jsonl" --dialect wikidata --least valid=2940
"$judge" lint "$shared/corpus/dbpedia-log.jsonl" --dialect dbpedia --least valid=1810
"$judge" lint "$shared/corpus/scholia-templated.jsonl" --dialect wikidata --templates --least valid=345
python3 .ci/corpora.py build/bin/sparql-tidy \
  "$shared"/corpus/{sib,mondo,robot,qald,wdbench,swdf-log,dbpedia-log,wikidata-examples,wikidata-wiki}.jsonl
"$judge" rewrites "$shared"/corpus/{sib,mondo,qald,wdbench,swdf-log,wikidata-examples}.jsonl --every 20 --datasets 12
