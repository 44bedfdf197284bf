import type { DocumentChange, YDocument } from '@ydocs/core';

export type Model = YDocument<DocumentChange, unknown>;
