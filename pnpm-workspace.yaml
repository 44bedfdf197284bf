packages:
  - packages/*
  - packages/dev/*
  - packages/examples/*

verifyDepsBeforeRun: install

onlyBuiltDependencies:
  - better-sqlite3
  - esbuild
