// Folders that tools fill. They can be huge, and nobody keeps documents in them.

const VERSION_CONTROL = new Set(['.git', '.hg', '.svn', '.bzr', '.jj', '.sl', '.pijul', '_darcs']);
const INSTALLED = new Set([
  'node_modules',
  'site-packages',
  '__pycache__',
  '.venv',
  '.tox',
  '.nox',
  '.pixi',
  '.mypy_cache',
  '.ipynb_checkpoints',
]);
const MARKS = new Set(['pyvenv.cfg', 'conda-meta', 'CACHEDIR.TAG']);

export const isVersionControl = (name: string): boolean => VERSION_CONTROL.has(name);

export const isToolFolder = (name: string): boolean =>
  INSTALLED.has(name) || isVersionControl(name);

/** Whether an entry shows its folder to be a virtual environment or a cache, whatever that is called. */
export const marksToolFolder = (name: string): boolean => MARKS.has(name);
