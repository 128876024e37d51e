import { spawnSync } from 'node:child_process';

/** Builds the package for the tests that need it. The build does nothing if dist/ is current. */
export default function buildOnce(): void {
  const { status, stdout, stderr } = spawnSync('npm run build', { shell: true, encoding: 'utf8' });
  if (status !== 0) throw new Error(`npm run build failed.\n${stdout}${stderr}`);
}
