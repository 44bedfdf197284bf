packages:
  - packages/*
  - packages/dev/*
  - packages/examples/*

verifyDepsBeforeRun: install

onlyBuiltDependencies:
  - better-sqlite3
  - esbuild

# pnpm would install the extension's optional peers. Only its own build needs them.
overrides:
  '@ydocs/jupyterlab>@jupyter/collaborative-drive': '-'
  '@ydocs/jupyterlab>@jupyterlab/application': '-'
  '@ydocs/jupyterlab>@jupyterlab/apputils': '-'
  '@ydocs/jupyterlab>@jupyterlab/fileeditor': '-'
  '@ydocs/jupyterlab>@jupyterlab/notebook': '-'
  '@ydocs/jupyterlab>@jupyterlab/settingregistry': '-'
