import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const TSC = join(ROOT, 'node_modules/typescript/bin/tsc');

/** The environment of a user's shell, without what the test runner and `npm run` add. */
export const USER_ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(NODE_ENV|VITEST|npm_(package|lifecycle|config_local_prefix))/.test(name),
  ),
);

export async function execute(cwd: string, command: string, ...args: string[]): Promise<string> {
  try {
    return (await promisify(execFile)(command, args, { cwd, env: USER_ENV, maxBuffer: 1e8 })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

/** Packs the project into `folder`, and gives the tarball's path and the files in it. */
export async function pack(folder: string): Promise<{ tarball: string; files: string[] }> {
  const report = JSON.parse(await execute(ROOT, 'npm', 'pack', '--json', '--silent', '--pack-destination', folder));
  const [{ filename, files }] = Object.values<{ filename: string; files: { path: string }[] }>(report);
  return { tarball: join(folder, filename), files: files.map(({ path }) => path) };
}

/** Makes `folder` a project that has installed the packed tarball, and these other packages. */
export async function installPacked(folder: string, ...packages: string[]): Promise<void> {
  const { tarball } = await pack(folder);
  writeFiles(folder, { 'package.json': '{ "private": true }' });
  await execute(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', tarball, ...packages);
}

/** Lets programs in `folder` import the built package by its name. */
export function linkPackage(folder: string): string {
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/quern-search'), 'junction');
  symlinkSync(join(ROOT, 'node_modules/@types'), join(folder, 'node_modules/@types'), 'junction');
  return folder;
}

export function writeFiles(folder: string, files: Record<string, string>): string {
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** The listings in one section of a docs page, by the file name that stands above each. */
export function listings(page: string, heading: string): Record<string, string> {
  const sections = readFileSync(join(ROOT, 'docs', page), 'utf8').split(/^## /m);
  const section = sections.find((text) => text.startsWith(`${heading}\n`));
  return Object.fromEntries(
    [...section.matchAll(/^`([\w.-]+)`\n\n```\w+\n(.*?)^```/gms)].map(([, name, code]) => [name, code]),
  );
}
