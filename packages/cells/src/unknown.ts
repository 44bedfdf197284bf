import type { ISharedUnrecognizedCell } from './api.js';
import { YAttachmentCell } from './prose.js';

/** A cell of a type that a later format defines. It can be edited and moved, and keeps its keys. */
export class YUnknownCell extends YAttachmentCell implements ISharedUnrecognizedCell {
  /** The type as the cell gives it. */
  override get cell_type(): string {
    return String(this.ymodel.get('cell_type') ?? 'raw');
  }
}
