import { decodeAs, utf16, utf32, utf8, type Codec } from './unicode.js';

/** Python's and Ruby's names for encodings that the platform knows by another. */
const aliases = new Map([
  ['cp874', 'windows-874'],
  ['cp932', 'shift_jis'],
  ['cp936', 'gbk'],
  ['cp949', 'euc-kr'],
  ['cp950', 'big5'],
  ['macroman', 'macintosh'],
]);
const doubleByte = /^(shift_jis|euc-jp|euc-kr|gbk|gb18030|big5)$/;
const codecs = new Map<string, Codec>();

/** Inverts a decoder, as the platform encodes only UTF-8. Gives each unit's one or two bytes. */
function invert(name: string, decode: Codec['decode']): Uint16Array {
  const table = new Uint16Array(0x10000);
  const learn = (code: number): void => {
    const text = decode(code > 0xff ? Uint8Array.of(code >> 8, code) : Uint8Array.of(code));
    if (text.length === 1 && text !== '\uFFFD') table[text.charCodeAt(0)] ||= code;
  };
  for (let code = 1; code <= 0xff; code++) learn(code);
  if (!doubleByte.test(name)) return table;
  for (let lead = 0x81; lead <= 0xfe; lead++) {
    // These two rows repeat later ones, which are the ones that Windows writes.
    if (name === 'shift_jis' && (lead === 0xed || lead === 0xee)) continue;
    for (let trail = 0x40; trail <= 0xfe; trail++) learn((lead << 8) | trail);
  }
  return table;
}

function legacyCodec(name: string, decode: Codec['decode']): Codec {
  let inverse: Uint16Array | undefined;
  return {
    name,
    unit: 1,
    unicode: false,
    decode,
    encode(text) {
      inverse ??= invert(name, decode);
      const table = inverse;
      const bytes = new Uint8Array(text.length * 2);
      let size = 0;
      for (let i = 0; i < text.length; i++) {
        const code = table[text.charCodeAt(i)];
        if (code > 0xff) bytes[size++] = code >> 8;
        bytes[size++] = code;
      }
      return bytes.slice(0, size);
    },
  };
}

/** Decodes the ISO code page that a Windows one extends: 0x80 to 0x9F are controls there. */
function isoDecoder(windows: string): Codec['decode'] {
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const characters = decodeAs(windows, everyByte);
  const units = Uint16Array.from(everyByte, (byte) =>
    byte < 0xa0 ? byte : characters.charCodeAt(byte),
  );
  return (bytes) => {
    const view = new DataView(new ArrayBuffer(bytes.length * 2));
    for (let i = 0; i < bytes.length; i++) view.setUint16(i * 2, units[bytes[i]], true);
    return decodeAs('utf-16le', new Uint8Array(view.buffer));
  };
}

function platformName(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** The codec with a name, if any. On the `web`, Latin-1 and its kin mean their Windows supersets. */
export function codecFor(label: string, web: boolean = false): Codec | undefined {
  const dashed = label
    .toLowerCase()
    .replaceAll('_', '-')
    .replace(/-(sig|unix|dos|mac)$/, '');
  const bare = dashed.replaceAll('-', '');
  if (/^(utf8|ascii|usascii)$/.test(bare)) return utf8;
  if (/^utf32(le|be)?$/.test(bare)) return utf32(bare !== 'utf32be');
  if (/^utf16(le|be)?$/.test(bare)) return utf16(bare !== 'utf16be');

  const platform = platformName(aliases.get(bare) ?? dashed) ?? platformName(bare);
  // ISO-2022 shifts between character sets, so one table cannot invert it.
  if (!platform || platform.startsWith('iso-2022')) return undefined;
  if (platform.startsWith('utf-')) return codecFor(platform);
  const iso = !web && platform.startsWith('windows-') && /^(iso|latin|l\d)/.test(bare);
  const name = iso ? dashed : platform;
  if (!codecs.has(name)) {
    const decode = iso ? isoDecoder(platform) : decodeAs.bind(null, platform);
    codecs.set(name, legacyCodec(name, decode));
  }
  return codecs.get(name);
}
