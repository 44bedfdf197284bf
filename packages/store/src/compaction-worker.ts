// Compacts a large document in a thread of its own. upkeep.ts starts it.
import { answerCalls } from '@ydocs/base/node';
import { advanceCheckpoint, compact } from './compaction.js';

const api = { advanceCheckpoint, compact };

export type CompactionApi = typeof api;

answerCalls(api);
