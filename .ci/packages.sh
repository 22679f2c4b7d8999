#!/usr/bin/env bash
# Installs the .deb, and uses the programs and the library as someone outside the project would.
set -euo pipefail
root=$PWD
outside=$(mktemp -d)
trap 'rm -rf "$outside"; dpkg --purge sparql-tidy >/dev/null 2>&1' EXIT
query='PREFIX : <http://example.org/> SELECT ?n ?m { ?p :name ?n OPTIONAL { ?p :mail ?m } ?p :city :Oslo } ORDER BY ?n'
expect() { grep -F -- "$1" >/dev/null || { echo "expected: $1" >&2 && false; }; }

tools/dev need librasqal3-dev pre-commit
tools/dev package
dpkg --install build/packages/*.deb
cd "$outside"
echo '@prefix : <http://example.org/> . :a :name "A" ; :city :Oslo ; :mail "a@" . :b :name "B" ; :city :Oslo . :c :name "C" .' >data.ttl
echo "$query" >query.rq
/usr/bin/sparql-tidy check query.rq | expect late-constraint
/usr/bin/sparql-tidy optimize --diff query.rq | expect +PREFIX
bash -c 'source /usr/share/bash-completion/completions/sparql-tidy
  COMP_WORDS=(sparql-tidy check --format sa) COMP_CWORD=3; _sparql_tidy; echo "${COMPREPLY[@]}"' | expect sarif
tar xzf "$root"/build/packages/*.tar.gz --strip-components=1
bin/sparql-tidy explain query.rq | expect well-designed
expect '.SH COMMANDS' <share/man/man1/sparql-tidy.1
if nm --defined-only --extern-only lib/libsparql-tidy.a | grep ' [A-Z] ' | grep -v ' sparql_tidy_' ||
  nm --defined-only --dynamic lib/libsparql-tidy.so | grep -vi ' sparql_tidy_'; then
  echo "the library exports more than its interface" >&2 && false
fi

read -ra flags < <(pkg-config --cflags --libs sparql-tidy rasqal)
cc -Wall -Wextra -Werror "$root/tools/examples/rasqal.c" "${flags[@]}" -o rasqal
./rasqal data.ttl "$query" | tr -d '\r' | paste -s | expect $'n,m\tA,a@\tB,\tequal results'

hook() { PATH=/usr/bin /usr/bin/pre-commit try-repo "$root" sparql-tidy-check --verbose --files query.rq 2>&1 || true; }
git init --quiet . && git add query.rq
export PRE_COMMIT_HOME=$outside/hooks
hook | expect late-constraint

command -v javac >/dev/null || "$root/tools/dev" need default-jdk-headless
command -v mvn >/dev/null || "$root/tools/dev" need maven
cp -r "$root/tools/examples/java" .
echo 'PREFIX : <http://example.org/> SELECT ?n { ?p :name ?n ; :city ?c FILTER(?c = :Oslo) OPTIONAL { ?p :mail ?m } ?p :city :Oslo }' >java.rq
mvn --batch-mode --quiet --file java/pom.xml compile exec:java -Dexec.args="data.ttl java.rq" >java.txt
for engine in jena rdf4j; do
  expect "$engine: rewritten, 2 rows, equal results" <java.txt
done

# The second build is also the one that shows that plain g++ will do, and that the optional parts are optional.
cmake -S "$root/tools/examples/cmake" -B found -G Ninja --log-level=WARNING
CCACHE_BASEDIR=$outside cmake -S "$root/tools/examples/cmake" -B fetched -G Ninja --log-level=WARNING -DCMAKE_CXX_COMPILER=g++ \
  -DCMAKE_CXX_COMPILER_LAUNCHER=ccache -DSPARQL_TIDY_WERROR=ON -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0 \
  -DSPARQL_TIDY_TOOLS=ON -DSPARQL_TIDY_Z3=OFF -DSPARQL_TIDY_RAPTOR=OFF -DSPARQL_TIDY_PROXY=OFF \
  -DSPARQL_TIDY_CURL=OFF -DSOURCE="file://$root" -DREVISION="$(git -C "$root" rev-parse HEAD)"
for project in found fetched; do
  CCACHE_BASEDIR=$outside cmake --build $project --parallel "$(nproc)" | { grep -v '^\[' || true; }
  for kind in shared static; do
    $project/with-$kind "$query" | expect 'applied opt-and-pushdown'
  done
done

# Runs the build that has no optional part, and expects a status and a message.
expect_without() {
  local wanted=$1 message=$2 status=0
  shift 2
  fetched/_deps/sparqltidy-build/bin/sparql-tidy "$@" >said.txt 2>&1 || status=$?
  expect "$message" <said.txt
  ((status == wanted)) || { echo "expected status $wanted, not $status: $*" >&2 && false; }
}
echo 'ASK { ?s ?p ?x, ?y FILTER(?x < ?y && ?y < ?x) }' >circle.rq
echo 'ASK { FILTER(false) }' >never.rq
echo '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"/>' >data.rdf
/usr/bin/sparql-tidy compare --relation contained circle.rq never.rq | expect 'holds, by homomorphisms and Z3'
expect_without 3 'Z3 is needed, but this build was made without it' compare --relation contained circle.rq never.rq
expect_without 2 'without raptor2, so RDF/XML cannot be read' eval query.rq --data data.rdf
expect_without 2 'without the proxy' proxy
dpkg --purge sparql-tidy >/dev/null
hook | expect 'sparql-tidy is not on the PATH'
echo "the packages work"
