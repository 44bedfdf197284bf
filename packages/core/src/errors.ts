/** Thrown by `initialize` on a document that already has other content. */
export class LineageError extends Error {
  /** The name of this class. */
  override readonly name = 'LineageError';
}
