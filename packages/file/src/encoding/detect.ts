import { TextFileError } from './errors.js';
import { codecFor } from './legacy.js';
import { utf16, utf32, utf8, type Codec } from './unicode.js';

/** A file's encoding, and how it is known. */
export interface Detected {
  codec: Codec;
  by: 'bom' | 'option' | 'guess' | 'declaration' | 'default';
  /** The name in a declaration that no codec has. */
  unknown?: string;
}

/** How far into a file its encoding is looked for. */
const HEAD = 4096;

const declarations = [
  { web: false, pattern: /^<\?xml\s[^>]*?\bencoding\s*=\s*["']([\w.:-]+)["']/ },
  // A comment on one of the first two lines: Python, Ruby, Emacs and Vim.
  { web: false, pattern: /^(?:[ \t\f]*(?:#.*)?\n)??[ \t\f]*#.*?coding[:=][ \t]*([\w.-]+)[^\w.-]/ },
  { web: true, pattern: /^(?=\s*<)[^]*?<meta\s[^<>]*?\bcharset\s*=\s*["']?([\w.:-]+)["'\s;/>]/i },
  { web: true, pattern: /^@charset "([\w.:-]+)";/ },
];

/** Whether `bytes` begin with `prefix`. */
export function startsWith(bytes: Uint8Array, prefix: Uint8Array): boolean {
  return prefix.every((byte, i) => bytes[i] === byte);
}

/** The encoding for a text with no byte-order mark: the caller's, the one it declares, or UTF-8. */
export function chooseEncoding(text: string, option: string | undefined): Detected {
  if (option !== undefined) {
    const codec = codecFor(option);
    if (codec) return { codec, by: 'option' };
    throw new TextFileError('unsupported-encoding', `The encoding "${option}" is not supported.`);
  }
  const head = text
    .slice(0, HEAD)
    .replace(/\r\n?/g, '\n')
    .replace(/<!--[^]*?(-->|$)/g, '<!---->');
  for (const { web, pattern } of declarations) {
    const label = pattern.exec(text.length < HEAD ? `${head}\n` : head)?.[1];
    if (!label) continue;
    const codec = codecFor(label, web);
    if (!codec) return { codec: utf8, by: 'default', unknown: label };
    // A file that was legible byte by byte is not UTF-16, whatever it says.
    if (codec.unit === 1) return { codec, by: 'declaration' };
  }
  return { codec: utf8, by: 'default' };
}

/** True for mostly ASCII with no control characters but those of terminals and page layout. */
function isPlain(text: string): boolean {
  const ascii = text.replace(/[^ -~\t\r\n]/g, '').length;
  const controls = text.match(/\p{Cc}/gu) ?? [];
  return ascii * 2 > text.length && controls.every((c) => '\b\t\n\v\f\r\x1a\x1b'.includes(c));
}

/** Finds the encoding of a file from its first bytes. */
export function detect(bytes: Uint8Array, option: string | undefined): Detected {
  // UTF-32 goes first: its little-endian mark begins with UTF-16's.
  const wide = [utf32(true), utf32(false), utf16(true), utf16(false)];
  const marked = [utf8, ...wide].find((codec) => startsWith(bytes, codec.encode('\uFEFF')));
  if (marked) return { codec: marked, by: 'bom' };

  const head = bytes.subarray(0, HEAD);
  if (option === undefined && head.length > 2 && head.includes(0)) {
    const codec = wide.find((c) => bytes.length % c.unit === 0 && isPlain(c.decode(head)));
    if (codec) return { codec, by: 'guess' };
  }
  return chooseEncoding(String.fromCharCode(...head), option);
}
