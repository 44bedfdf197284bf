// Leads a document's relative addresses to the files of the served folder.
import { pageOf, readFile } from '../api.js';

const IMAGE_TYPES: Record<string, string> = { svg: 'svg+xml', jpg: 'jpeg' };

/** Each image is fetched once, since Markdown is rendered again on every keystroke. */
const images = new Map<string, Promise<string>>();

/** The file that an address names, from the document at a path. Undefined if it is on another site. */
function resolve(address: string, from: string): string | undefined {
  try {
    const url = new URL(address, `folder:/${from.split('/').map(encodeURIComponent).join('/')}`);
    return url.protocol === 'folder:' && !url.host
      ? decodeURIComponent(url.pathname.slice(1))
      : undefined;
  } catch {
    return undefined;
  }
}

/** A data URL. Under a blob's, an SVG that is opened by itself would be a page of this site. */
async function load(path: string): Promise<string> {
  const extension = path.split('.').at(-1)!.toLowerCase();
  const reader = new FileReader();
  reader.readAsDataURL(
    new Blob([await readFile(path)], { type: `image/${IMAGE_TYPES[extension] ?? extension}` }),
  );
  await new Promise((done) => reader.addEventListener('loadend', done));
  return reader.result as string;
}

/** Call it before the elements are in the page, where an image would fetch its own address. */
export function resolveLinks(fragment: DocumentFragment, from: string): void {
  for (const link of Array.from(fragment.querySelectorAll<HTMLAnchorElement>('a[href]'))) {
    const path = resolve(link.getAttribute('href')!, from);
    if (path === undefined) Object.assign(link, { target: '_blank', rel: 'noopener noreferrer' });
    else if (path === from) link.removeAttribute('href');
    else link.href = pageOf(path);
  }
  for (const image of Array.from(fragment.querySelectorAll('img'))) {
    const address = image.getAttribute('src') ?? '';
    if (address.startsWith('data:')) continue;
    image.removeAttribute('src');
    const path = address && resolve(address, from);
    if (!path) continue;
    if (!images.has(path)) images.set(path, load(path));
    images.get(path)!.then(
      (url) => image.setAttribute('src', url),
      (error: Error) => image.setAttribute('title', error.message),
    );
  }
}
