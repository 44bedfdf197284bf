import assert from 'node:assert/strict';
import { createStandaloneCell, YCodeCell, YNotebook, type ISharedNotebook } from '@ydocs/compat';
import * as models from '@ydocs/notebook';

assert.equal(YNotebook, models.YNotebook);
const notebook: ISharedNotebook = YNotebook.create();
notebook.addCell({ cell_type: 'markdown', source: '# Title' });
assert.equal(notebook.cells[0].getSource(), '# Title');
assert.ok(createStandaloneCell({ cell_type: 'code' }) instanceof YCodeCell);
