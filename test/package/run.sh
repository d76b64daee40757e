#!/usr/bin/env bash
# Installs the package in an empty project, from the tarball and then from a git URL, and uses it there.
# Run `npm ci` first. The git URL gives the last commit.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export DATABLADE_CACHE=$work/cache

step() { printf '\n== %s\n' "$*"; }

# prints TEXT COMMAND...: the command has to succeed, and to print the text.
prints() {
  local output
  if ! output=$("${@:2}" 2>&1) || ! grep -qF -- "$1" <<<"$output"; then
    printf '%s\n\nExpected "%s" from: %s\n' "$output" "$1" "${*:2}" >&2
    return 1
  fi
}

try_install() {
  step "Install $2"
  cp -r "$root/test/package/consumer" "$work/$1"
  cp "$root/test/sdk/fixtures/"*.ts "$work/$1"
  cd "$work/$1"
  echo '{ "private": true }' >package.json
  npm install --no-audit --no-fund --prefer-offline "$2"

  step 'Source maps'
  prints '"../../server/engine.ts"' grep -o '"[./]*server/engine.ts"' node_modules/datablade-sdk/dist/shared/core.js.map

  step 'require and import'
  node by-require.cjs
  node by-import.mjs

  # The project has no @types of its own, so this also shows that the declarations need none.
  step 'Declarations'
  local tsc=("$root/node_modules/.bin/tsc" --noEmit --strict --skipLibCheck false --target es2022 --lib es2022)
  cp examples.ts examples.mts
  echo "export * from 'datablade-sdk/lld';" >lld.ts
  echo "export * from 'datablade-sdk/extensions';" >>lld.ts
  "${tsc[@]}" --module node16 --moduleResolution node16 examples.ts examples.mts inference.ts lld.ts
  "${tsc[@]}" --module esnext --moduleResolution bundler examples.ts inference.ts

  printf "export * from 'datablade-sdk/%s';\n" testing jest >testing.ts
  "${tsc[@]}" --module node16 --moduleResolution node16 testing.ts

  step 'node:test'
  node --test node-runner.cjs

  step 'Jest'
  "$root/node_modules/.bin/jest" --runInBand --cacheDirectory "$work/jest"
  "$root/node_modules/.bin/jest" --runInBand --cacheDirectory "$work/jest" --injectGlobals=false matchers

  step 'The command'
  npx --no-install datablade build shout.c -o shout.bld
  prints 'PACKED!' npx --no-install datablade sql test shout.sql --library shout.bld=shout.bld

  step 'The demonstration'
  local demo=node_modules/datablade-sdk/dist/samples/demo/main.js
  prints 'Allocated by mi_alloc(4) at demo.c:' node $demo
  prints '1585.40' node $demo
  prints 'apt-get install' env CC=no-such-compiler node $demo
}

step 'Pack'
cd "$root"
npm pack --silent --pack-destination "$work"
tarball=$(echo "$work"/*.tgz)
node_modules/.bin/publint run --strict "$tarball"

try_install 'from tarball' "$tarball"
step "The C bridge's tests"
(cd "$root" && DATABLADE_INSTALLED_IN="$work/from tarball" node_modules/.bin/jest --config test/package/jest.config.js)
step 'pnpm, and bundles made by esbuild'
"$root/test/package/other-tools.sh" "$tarball" "$work"
step 'A new project in TypeScript'
"$root/test/package/init.sh" ts "$work"

# A copy of the source that is no repository gets one, so that there is a URL to install from.
repository=$root
if ! git -C "$root" rev-parse HEAD >/dev/null 2>&1; then
  repository=$work/repository
  git init --quiet "$repository"
  git -C "$repository" --work-tree "$root" add --all
  git -C "$repository" -c user.name=test -c user.email=test@example.invalid commit --quiet --message Source
fi
try_install 'from git' "git+file://$repository"
step 'A new project in C'
"$root/test/package/init.sh" c "$work"

step 'The package works.'
