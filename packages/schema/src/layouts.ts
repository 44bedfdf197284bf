export { builtInLayouts, stateLayout } from './layout/built-in.js';
export type { JsonType, Layout, LayoutNode } from './layout/types.js';
