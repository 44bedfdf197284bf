import type { IAttachments, IMimeBundle } from '@jupyterlab/nbformat';
import DOMPurify from 'dompurify';
import { marked } from 'marked';

const IMAGE_TYPES = ['image/png', 'image/jpeg', 'image/gif', 'image/svg+xml'];

/** A notebook's text, which may be a string or a list of lines. */
export function textOf(value: unknown): string {
  return Array.isArray(value) ? value.join('') : String(value ?? '');
}

/** A data URL for a bundle's image, if it has one. In an `img`, an SVG can run no script. */
export function imageUrl(bundle: IMimeBundle | undefined): string | undefined {
  const type = IMAGE_TYPES.find((type) => bundle?.[type]);
  if (!type) return undefined;
  const data = textOf(bundle![type]);
  return type === 'image/svg+xml'
    ? `data:${type},${encodeURIComponent(data)}`
    : `data:${type};base64,${data}`;
}

/** The only way by which a document's HTML enters the page. It cannot run, or pose as the page. */
export function renderHtml(html: string): DocumentFragment {
  const fragment = DOMPurify.sanitize(html, {
    USE_PROFILES: { html: true },
    FORBID_TAGS: ['style', 'form', 'button', 'select', 'textarea', 'dialog', 'main', 'nav'],
    FORBID_ATTR: ['style', 'class', 'id', 'name', 'role', 'popover'],
    ALLOW_DATA_ATTR: false,
    RETURN_DOM_FRAGMENT: true,
  });
  if (!fragment) return new DocumentFragment();
  for (const link of Array.from(fragment.querySelectorAll('a'))) {
    Object.assign(link, { target: '_blank', rel: 'noopener noreferrer' });
  }
  for (const input of Array.from(fragment.querySelectorAll('input'))) input.disabled = true;
  return fragment;
}

/** Renders Markdown, sanitised, with the images that a cell has attached. */
export function renderMarkdown(source: string, attachments: IAttachments = {}): DocumentFragment {
  const html = marked.parse(source, {
    async: false,
    walkTokens(token): void {
      if (token.type !== 'image' || !token.href.startsWith('attachment:')) return;
      token.href = imageUrl(attachments[token.href.slice('attachment:'.length)]) ?? '';
    },
  });
  return renderHtml(html);
}
