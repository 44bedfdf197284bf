// Shared with @ydocs/notebook, which pins this package's version. Not public API.
export {
  copyCell,
  differences,
  holds,
  readCell,
  readSource,
  sourceOf,
  updateCell,
  writeCell,
  type CellData,
  type CellMap,
} from './content.js';
export { standaloneCell, wrapCell } from './factory.js';
export { confusesViewers, joinLines, readOutputs } from './outputs.js';
