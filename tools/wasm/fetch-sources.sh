#!/usr/bin/env bash
# Unpacks the archives of sources.txt into the folder given, each under its package's name.
# They come from the Debian mirrors that this machine's apt uses, whose settings are left alone.
set -euo pipefail
target=${1:?the folder to unpack into}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
apt_options=(-qq -o "Dir::Etc::SourceList=$scratch/sources.list" -o "Dir::Etc::SourceParts=$scratch/parts"
  -o "Dir::State::Lists=$scratch/lists" -o "Dir::Cache=$scratch" -o "APT::Sandbox::User=$(id -un)")

read_indexes() {
  [[ ! -d $scratch/lists ]] || return 0
  mkdir -p "$scratch/lists/partial" "$scratch/parts"
  # shellcheck disable=SC2016 # apt fills these in.
  apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Origin: Debian' 'Created-By: Packages' |
    sort -u >"$scratch/sources.list"
  if [[ ! -s $scratch/sources.list ]]; then
    echo "apt knows no Debian mirror; run 'apt-get update'" >&2
    exit 1
  fi
  apt-get "${apt_options[@]}" update
}

# Several releases may list the archive, and a mirror need not hold all that it lists.
download() {
  local package=$1 sum=$2 release uri
  while read -r _ _ release _; do
    uri=$(apt-get "${apt_options[@]}" source --only-source --print-uris "$package/$release" 2>/dev/null |
      awk -F"'" "/SHA256:$sum/ { print \$2 }") || continue
    [[ -n $uri ]] && /usr/lib/apt/apt-helper "${apt_options[@]}" download-file "$uri" "$scratch/$sum" "SHA256:$sum" &&
      return
  done <"$scratch/sources.list"
  echo "no mirror has the source of $package with the checksum in tools/wasm/sources.txt" >&2
  exit 1
}

while read -r -u3 package sum folders; do
  [[ $package != '#' && $(cat "$target/$package/.unpacked" 2>/dev/null) != "$sum $folders" ]] || continue
  echo "fetching the source of $package" >&2
  read_indexes
  download "$package" "$sum"
  sha256sum --check --quiet <<<"$sum  $scratch/$sum"
  members=()
  for folder in $folders; do members+=("*/$folder"); done
  rm -rf "${target:?}/$package"
  mkdir -p "$target/$package"
  tar -xf "$scratch/$sum" -C "$target/$package" --strip-components=1 --no-same-owner \
    --wildcards --no-wildcards-match-slash --exclude='*/llvm/lib/Support/Unix' "${members[@]}"
  echo "$sum $folders" >"$target/$package/.unpacked"
done 3<"$(dirname "$0")/sources.txt"
