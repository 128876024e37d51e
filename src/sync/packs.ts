import type { FileInfo } from '../store/pages.js';
import type { PackId } from './pack.js';

/** The packs that a file is cut into. */
export function packsOf({ name, pages }: FileInfo, span: number): PackId[] {
  return Array.from({ length: Math.ceil(pages / span) }, (_, number) => ({ file: name, span, number }));
}

/** What the names of a file's packs and parts start with. */
export function stemOf(name: string): string {
  return name.split('-', 2).join('-');
}

/** The stems of the files that a manifest lists. */
export function stemsOf(layouts: Readonly<Record<string, { span: number }>> = {}): string[] {
  return Object.entries(layouts).map(([name, { span }]) => `${name}-${span}`);
}
