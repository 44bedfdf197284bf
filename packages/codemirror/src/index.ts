export { mountEditor, selectedRange, sharedEditor, type EditorOptions } from './editor.js';
