#!/usr/bin/env bash
# other-tools.sh TARBALL WORK: installs the package with pnpm, and runs a program there, both as it is and bundled.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
tools=$here/../../node_modules/.bin

mkdir "$2/with pnpm" "$2/bundled"
cd "$2/with pnpm"
cp "$here/consumer/"{program.mjs,shout.c,shout.sql} .
echo '{ "private": true }' >package.json
# Without hoisting, the package can reach only the dependencies that it declares.
"$tools/pnpm" add --config.hoist=false --store-dir "$2/pnpm store" --reporter=append-only "$1"
node program.mjs
node_modules/.bin/datablade sql test shout.sql --library shout.bld=shout.c | grep -F 'PACKED!'

bundle=("$tools/esbuild" program.mjs --bundle --platform=node --external:koffi --log-level=warning)
"${bundle[@]}" --format=cjs --outfile=../bundled/program.cjs
# An ES module has no `require`, which every CommonJS package in it needs.
"${bundle[@]}" --format=esm --outfile=../bundled/program.mjs \
  --banner:js="import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);"

# The bundles run where koffi is the only package.
koffi=$(realpath "$(realpath node_modules/datablade-sdk)/../koffi")
cd ../bundled
cp "$here/consumer/"{shout.c,shout.sql} .
mkdir node_modules
ln -s "$koffi" node_modules/koffi
export DATABLADE_CACHE=$2/bundled/cache
node program.cjs
node program.mjs
