#!/usr/bin/env bash
# Runs the product's claims past Jena and Oxigraph: every fixed suite, and a sample of the slow ones.
set -euo pipefail
shared=$1
judge=$shared/judge/judge

if ! command -v javac >/dev/null || ! command -v npm >/dev/null; then
  apt-get update -qq
  apt-get install -y -qq --no-install-recommends default-jdk-headless nodejs npm
fi

"$judge" syntax "$shared/w3c/index.jsonl"
"$judge" random-fragments --count 3000
"$judge" random-rewrites --count 200 --least rewritten=30 --most declined=4
for form in opt-normal nr depth-one; do
  "$judge" random-rewrites --count 60 --seed "$form" --form "$form" --most declined=2
done
"$judge" rewrites "$shared"/corpus/{sib,mondo,qald,wdbench,swdf-log,wikidata-examples}.jsonl --every 20 --datasets 12
