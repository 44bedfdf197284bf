// Extended attributes, among which Linux keeps ACLs. Node cannot reach them by itself.
import { chmod, lstat } from 'node:fs/promises';

type Native = typeof import('@napi-rs/xattr');
type Attributes = Map<string, Buffer>;

/** The system gives each file its own. */
const OWN = /^(security\.(ima|evm)|com\.apple\.provenance)$/;
const ACL = /^system\..*acl/;

let loading: Promise<Native | undefined> | undefined;

/** Undefined where the optional dependency is missing. Other systems than Linux keep ACLs elsewhere. */
function load(): Promise<Native | undefined> {
  if (process.platform !== 'linux') return Promise.resolve(undefined);
  loading ??= import('@napi-rs/xattr').catch(() => undefined);
  return loading;
}

async function read(native: Native, file: string): Promise<Attributes> {
  const names = await native.listAttributes(file).catch((error: Error) => {
    // The disk has none.
    if (/os error (38|95)\)/.test(error.message)) return [];
    throw error;
  });
  const attributes: Attributes = new Map();
  for (const name of names.filter((name) => !OWN.test(name)))
    attributes.set(name, (await native.getAttribute(file, name)) ?? Buffer.alloc(0));
  return attributes;
}

/** Whether a new file can be given what an old one has. */
export async function canCopyAttributes(): Promise<boolean> {
  return !!(await load());
}

/** Leaves `to` with just the attributes of `from`, or throws. It may have inherited others from its folder. */
export async function copyAttributes(from: string, to: string): Promise<void> {
  const native = (await load())!;
  const [wanted, present] = await Promise.all([read(native, from), read(native, to)]);
  for (const name of present.keys()) if (!wanted.has(name)) await native.removeAttribute(to, name);
  for (const [name, value] of wanted) {
    if (!present.get(name)?.equals(value)) await native.setAttribute(to, name, value);
  }
}

/** With an ACL, a mode's group bits are only a limit. A file that has been given the mode needs the ACL too. */
export async function copyAcl(from: string, to: string): Promise<void> {
  const native = await load();
  if (!native) return;
  const { mode } = await lstat(to);
  try {
    for (const [name, value] of await read(native, from))
      if (ACL.test(name)) await native.setAttribute(to, name, value);
    if ((await lstat(to)).mode !== mode) await chmod(to, mode & 0o7777);
  } catch {
    await chmod(to, mode & 0o707);
  }
}
