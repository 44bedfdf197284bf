import { blobType, fileType } from '@ydocs/file/type';
import { notebookType } from '@ydocs/notebook/type';
import { Registry } from '@ydocs/registry';
import { boardType } from '../../board/src/board.js';

/** The document types, for both the server and the page. */
export const registry = new Registry([notebookType, fileType, blobType, boardType]);
