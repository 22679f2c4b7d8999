#!/usr/bin/env bash
# Installs the Python package in both ways, each into a fresh environment outside the checkout, and uses it.
set -euo pipefail
root=$PWD
tests=$root/tools/development/test/python
outside=$(mktemp -d)
trap 'rm -rf "$outside"' EXIT
expect() { grep -F -- "$1" >/dev/null || { echo "expected: $1" >&2 && false; }; }
export PYTHONDONTWRITEBYTECODE=1 PIP_DISABLE_PIP_VERSION_CHECK=1

workload=("$root"/../shared/workloads/ck25.{nt.gz,jsonl})
[[ -f ${workload[0]} ]] || workload=("$root"/testdata/workloads/offices.{ttl,rq})

tools/dev wheel
wheel=$(echo "$root"/build/packages/*-py3-none-manylinux*.whl)
build/wheel/bin/auditwheel show "$wheel" | tr '\n' ' ' | expect 'platform tag: "manylinux_'

cd "$outside"
query='PREFIX : <http://example.org/> SELECT ?n ?m { ?p :name ?n OPTIONAL { ?p :mail ?m } ?p :city :Oslo }'
echo '@prefix : <http://example.org/> . :a :name "A" ; :city :Oslo . :b :name "B" .' >data.ttl
echo "$query" >query.rq

# With the compiler that built the wheel, the second build comes from ccache.
install_and_use() {
  local environment=$1
  shift
  /usr/bin/python3 -m venv "$environment"
  CC=clang-19 CXX=clang++-19 "$environment/bin/pip" install --quiet rdflib==7.6.0 "$@"
  "$environment/bin/sparql-tidy" check query.rq | expect late-constraint
  "$environment/bin/python" "$root/tools/examples/with_rdflib.py" data.ttl "$query" >said.txt
  expect late-constraint <said.txt
  expect '1 rows, equal results' <said.txt
  "$environment/bin/python" "$tests/speed_up.py" "${workload[@]}"
}
install_and_use from-wheel "$wheel" pyoxigraph==0.5.11
install_and_use from-git "git+file://$root@$(git -C "$root" rev-parse HEAD)"

from-wheel/bin/python -m unittest discover --start-directory "$tests"

# A user's mypy sees the types of the installed package.
echo 'import sparql_tidy; sparql_tidy.check("", engine=1)' >typed.py
from-wheel/bin/pip install --quiet mypy==1.18.2
{ from-wheel/bin/mypy --strict typed.py || true; } | expect 'Argument "engine" to "check" has incompatible type'
echo "the Python package works"
