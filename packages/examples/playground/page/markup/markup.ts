import DOMPurify from 'dompurify';
import { Marked } from 'marked';
import { resolveLinks } from './links.js';
import { mathsSyntax, typeset } from './maths.js';

/** The same content in several media types. */
export type Bundle = Readonly<Record<string, unknown>>;

const IMAGE_TYPES = ['image/png', 'image/jpeg', 'image/gif', 'image/svg+xml'];

/** A notebook's text, which may be a string or a list of lines. */
export function textOf(value: unknown): string {
  return Array.isArray(value) ? value.join('') : String(value ?? '');
}

/** A data URL for a bundle's image, if it has one. In an `img`, an SVG can run no script. */
export function imageUrl(bundle: Bundle | undefined): string | undefined {
  const type = IMAGE_TYPES.find((type) => bundle?.[type]);
  if (!type) return undefined;
  const data = textOf(bundle![type]);
  return type === 'image/svg+xml'
    ? `data:${type},${encodeURIComponent(data)}`
    : `data:${type};base64,${data}`;
}

/** The only way by which a document's HTML enters the page. It cannot run, or pose as the page. */
export function renderHtml(html: string, path: string): DocumentFragment {
  const fragment = DOMPurify.sanitize(html, {
    USE_PROFILES: { html: true },
    FORBID_TAGS: [
      'style',
      'video',
      'audio',
      'source',
      'form',
      'button',
      'select',
      'textarea',
      'dialog',
      'main',
      'nav',
    ],
    FORBID_ATTR: ['style', 'class', 'id', 'name', 'role', 'popover', 'srcset', 'background'],
    ALLOW_DATA_ATTR: false,
    RETURN_DOM_FRAGMENT: true,
  });
  if (!fragment) return new DocumentFragment();
  resolveLinks(fragment, path);
  for (const input of Array.from(fragment.querySelectorAll('input'))) input.disabled = true;
  typeset(fragment);
  return fragment;
}

const marked = new Marked({ extensions: [mathsSyntax] });

/** Renders the Markdown of the document at a path, with the images that a cell has attached. */
export function renderMarkdown(
  source: string,
  path: string,
  attachments: Readonly<Record<string, Bundle>> = {},
): DocumentFragment {
  const html = marked.parse(source, {
    async: false,
    walkTokens(token): void {
      if (token.type !== 'image' || !token.href.startsWith('attachment:')) return;
      token.href = imageUrl(attachments[token.href.slice('attachment:'.length)]) ?? '';
    },
  });
  return renderHtml(html, path);
}
