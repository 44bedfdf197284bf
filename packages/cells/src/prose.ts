/* eslint-disable @typescript-eslint/no-explicit-any -- the signatures of @jupyter/ydoc */
import type * as nbformat from '@jupyterlab/nbformat';
import { copyObject, readJSON, setEntry } from '@ydocs/core/internal';
import type * as Y from 'yjs';
import type {
  CellChange,
  ISharedAttachmentsCell,
  ISharedMarkdownCell,
  ISharedRawCell,
} from './api.js';
import { keyChange, YBaseCell } from './base.js';

/** A cell that can carry files. They are one value: of two concurrent writes, one wins. */
export class YAttachmentCell
  extends YBaseCell<nbformat.IBaseCellMetadata>
  implements ISharedAttachmentsCell
{
  /** A copy of the files by name; assigning replaces them. */
  get attachments(): nbformat.IAttachments | undefined {
    return this.getAttachments();
  }
  set attachments(value: nbformat.IAttachments | undefined) {
    this.setAttachments(value);
  }

  /** A copy of the files by name. */
  getAttachments(): nbformat.IAttachments | undefined {
    return readJSON(this.ymodel.get('attachments')) as nbformat.IAttachments | undefined;
  }

  /** Replaces the files; `undefined` removes them. */
  setAttachments(attachments: nbformat.IAttachments | undefined): void {
    const copy = attachments != null && copyObject(attachments, 'attachments');
    this.edit(() =>
      copy ? setEntry(this.ymodel, 'attachments', copy) : this.ymodel.delete('attachments'),
    );
  }

  /** Adds the change to the attachments. */
  protected override getChanges(events: Y.YEvent<any>[]): Partial<CellChange> {
    const changes = super.getChanges(events);
    const change = keyChange<nbformat.IAttachments>(events, this.ymodel, 'attachments');
    if (change) changes.attachmentsChange = change;
    return changes;
  }
}

/** A cell of prose. */
export class YMarkdownCell extends YAttachmentCell implements ISharedMarkdownCell {
  /** Makes an empty standalone cell. */
  static override create(id?: string): YMarkdownCell {
    return super.create(id) as YMarkdownCell;
  }

  /** The kind of cell. */
  override get cell_type(): 'markdown' {
    return 'markdown';
  }

  /** A copy of the cell as nbformat has it, unknown keys included. */
  override toJSON(): nbformat.IMarkdownCell {
    return super.toJSON() as nbformat.IMarkdownCell;
  }
}

/** A cell that is neither run nor rendered. */
export class YRawCell extends YAttachmentCell implements ISharedRawCell {
  /** Makes an empty standalone cell. */
  static override create(id?: string): YRawCell {
    return super.create(id) as YRawCell;
  }

  /** The kind of cell. */
  override get cell_type(): 'raw' {
    return 'raw';
  }

  /** A copy of the cell as nbformat has it, unknown keys included. */
  override toJSON(): nbformat.IRawCell {
    return super.toJSON() as nbformat.IRawCell;
  }
}
