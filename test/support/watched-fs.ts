import type * as fs from 'node:fs/promises';
import { basename } from 'node:path';

/** A call to node:fs/promises or to a method of a file handle. `files` are base names. */
export interface FileCall {
  method: string;
  files: string[];
}

/** Runs before and after each call. It may delay the call, or throw in its place. */
export const fsHooks: { before?(call: FileCall): unknown; after?(call: FileCall): unknown } = {};

export function systemError(code: string): Error {
  return Object.assign(new Error(`${code}: injected`), { code });
}

function watched(method: string, run: (...args: never[]) => Promise<unknown>, file?: string) {
  return async (...args: never[]) => {
    const paths = file ? [file] : args.slice(0, method === 'rename' ? 2 : 1);
    const call = { method, files: paths.map((path) => basename(path)) };
    await fsHooks.before?.(call);
    const result = await run(...args);
    await fsHooks.after?.(call);
    return result;
  };
}

/** For `vi.mock('node:fs/promises')`: the real module, behind `fsHooks`. It has no hard links, like FAT. */
export function watchedFs(real: typeof fs) {
  const open = async (path: string, flags: string) => {
    const handle = await real.open(path, flags);
    const methods = ['writeFile', 'sync', 'datasync', 'read'] as const;
    for (const method of methods)
      Object.assign(handle, { [method]: watched(method, handle[method].bind(handle), path) });
    return handle;
  };
  const plain = (['mkdir', 'readdir', 'readFile', 'rename', 'stat', 'unlink'] as const).map((name) => [
    name,
    watched(name, real[name]),
  ]);
  const link = () => Promise.reject(systemError('EPERM'));
  return { ...real, ...Object.fromEntries(plain), open: watched('open', open), link };
}
