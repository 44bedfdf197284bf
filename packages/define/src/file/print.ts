import { equalJSON, isObject } from '@ydocs/core/internal';
import { align } from '../align.js';
import type { Syntax } from './parse.js';

/**
 * Spells a value in the style of the text that `root` was parsed from. What is unchanged keeps its
 * characters, and keys keep their order.
 */
export function printLike(content: object, text: string, root: Syntax): string {
  const body = text.slice(root.start, root.end);
  const [, newline = '', indent = ''] = root.children!.size
    ? (/(\r\n?|\n)([ \t]*)\S/.exec(body) ?? [])
    : ['', /\r\n?|\n/.exec(text)?.[0] ?? '\n', '  '];
  const colon = /^\{\s*"(?:[^"\\]|\\.){0,999}"( ?: ?)/.exec(body)?.[1] ?? ': ';
  const comma = colon.endsWith(' ') ? ', ' : ',';
  const isAscii = /\\u(?!00[0-7])/.test(body) && !/[\x80-\uffff]/.test(body);
  const scalar = (value: unknown): string =>
    isAscii
      ? JSON.stringify(value).replace(
          /[\x80-\uffff]/g,
          (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
        )
      : JSON.stringify(value);

  const print = (value: unknown, old: Syntax | undefined, margin: string): string => {
    const spelled = old ? text.slice(old.start, old.end) : '';
    if (old && equalJSON(old.value, value)) return spelled;
    if (typeof value !== 'object' || value === null) return scalar(value);
    const isList = Array.isArray(value);
    const children = (isList ? Array.isArray(old?.value) : isObject(old?.value))
      ? old!.children
      : undefined;
    const isInline = !margin || (!!children?.size && !/[\r\n]/.test(spelled));
    const inner = isInline ? '' : margin + indent;
    let parts: string[];
    if (isList) {
      const sources = align(children ? (old!.value as unknown[]) : [], value);
      parts = value.map((item, i) => print(item, children?.get(sources[i]), inner));
    } else {
      const object = value as Record<string, unknown>;
      const keys = new Set([...(children?.keys() ?? []), ...Object.keys(object)] as string[]);
      parts = [...keys]
        .filter((key) => Object.hasOwn(object, key))
        .map((key) => scalar(key) + colon + print(object[key], children?.get(key), inner));
    }
    const [open, close] = isList ? '[]' : '{}';
    if (!parts.length) return open + close;
    if (!isInline) return open + inner + parts.join(`,${inner}`) + margin + close;
    const pad = children?.size && spelled[1] === ' ' ? ' ' : '';
    return open + pad + parts.join(comma) + pad + close;
  };
  return text.slice(0, root.start) + print(content, root, newline) + text.slice(root.end);
}
