import { messageOf } from '@ydocs/base/internal';
import type { DocumentType } from '@ydocs/core';
import { CLAIMS, faultIn, faultInType, type Claim, type TypeDeclaration } from './declaration.js';
import { RegistryError } from './error.js';

function fold(keys: readonly string[]): string[] {
  return [...new Set(keys.map((key) => key.toLowerCase()))].sort();
}

/** One registration: not yet imported, ready (`type`) or failed (`error`). */
export class Entry {
  readonly name: string;
  readonly owner: string;
  readonly override: boolean;
  /** In lower case. A kind is absent until the type or its declaration has told it. */
  readonly claims: Partial<Record<Claim, string[]>> = {};
  type?: DocumentType;
  error?: RegistryError;
  readonly #declaration: TypeDeclaration;
  readonly #settled: (entry: Entry) => void;
  #loading?: Promise<void>;

  /** `settled` is called when an import has ended, either way. */
  constructor(declaration: TypeDeclaration, settled: (entry: Entry) => void) {
    this.name = declaration.name;
    this.owner = declaration.owner ?? 'the application';
    this.override = declaration.override ?? false;
    for (const claim of CLAIMS) this.claims[claim] = declaration[claim] && fold(declaration[claim]);
    this.#declaration = declaration;
    this.#settled = settled;
  }

  get isPending(): boolean {
    return !this.type && !this.error;
  }

  /** Imports the type, once. It never rejects. */
  async load(): Promise<void> {
    if (!this.isPending) return;
    this.#loading ??= Promise.resolve()
      .then(() => this.#declaration.load())
      .then((type) => this.#check(type))
      .then(
        (type) => this.#settle(type),
        (cause) => this.#settle(undefined, cause),
      );
    await this.#loading;
  }

  /** Imports the type if that can be done at once. It never throws. */
  loadSync(): void {
    if (!this.isPending || !this.#declaration.loadSync) return;
    let type: DocumentType | null;
    try {
      type = this.#declaration.loadSync();
      if (type === null) return;
      this.#check(type);
    } catch (cause) {
      return this.#settle(undefined, cause);
    }
    this.#settle(type);
  }

  /** The error for a key that both hold, unless this one, the later, may take it. */
  clashWith(earlier: Entry): RegistryError | undefined {
    if (this.override) return undefined;
    const shared = CLAIMS.flatMap(
      (claim) => this.claims[claim]?.filter((key) => earlier.claims[claim]?.includes(key)) ?? [],
    );
    if (this.name !== earlier.name && !shared.length) return undefined;
    const what = this.name === earlier.name ? 'its name' : shared.join(' and ');
    const message = `the type "${this.name}" claims ${what}, as does the type "${earlier.name}" of ${earlier.owner}; ask for an override to replace that one`;
    return new RegistryError('clash', message, { owner: this.owner });
  }

  #check(type: DocumentType): DocumentType {
    const fault = faultInType(type);
    if (fault) throw new Error(`it is not a document type: ${fault}`);
    if (type.name !== this.name) throw new Error(`it calls itself "${type.name}"`);
    for (const claim of CLAIMS) {
      const declared = this.claims[claim];
      const actual = fold(type[claim] ?? []);
      if (declared && declared.join('\n') !== actual.join('\n'))
        throw new Error(`its ${claim} are [${actual}], but are declared as [${declared}]`);
    }
    return type;
  }

  /**
   * A broken type's files must not pass for text. `defineDocumentType` names their extensions in its
   * error, and otherwise the type's name is the best guess.
   */
  #guessExtensions(cause: unknown): void {
    const { extensions } = Object(cause) as { extensions?: unknown };
    const isNamed = Array.isArray(extensions) && !faultIn({ name: this.name, extensions }, []);
    this.claims.extensions ??= fold(isNamed ? extensions : [`.${this.name}`]);
  }

  #settle(type: DocumentType | undefined, cause?: unknown): void {
    if (!this.isPending) return;
    this.type = type;
    if (type) {
      for (const claim of CLAIMS) this.claims[claim] = fold(type[claim] ?? []);
    } else {
      this.#guessExtensions(cause);
      const message = `cannot load the type "${this.name}": ${messageOf(cause)}`;
      this.error = new RegistryError('load-failed', message, { owner: this.owner, cause });
    }
    this.#settled(this);
  }
}
