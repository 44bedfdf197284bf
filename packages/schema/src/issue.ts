/** One fault in a document. */
export interface Issue {
  /** A JSON Pointer to the faulty or missing value; empty for the whole document. */
  path: string;
  /** A stable name for the kind of fault, such as `required`. */
  code: string;
  /** The fault in a sentence, for people. */
  message: string;
}

/** A validator's verdict. */
export interface ValidationResult {
  /** True exactly when there are no issues. */
  valid: boolean;
  /** Every fault found. */
  issues: Issue[];
}
