import { spawnSync } from 'node:child_process';

/** Builds the package for the tests that need it. Set QUERN_SKIP_BUILD where dist/ is known to be current. */
export default function buildOnce(): void {
  if (process.env.QUERN_SKIP_BUILD) return;
  const { status, stdout, stderr } = spawnSync('npm run build', { shell: true, encoding: 'utf8' });
  if (status !== 0) throw new Error(`npm run build failed.\n${stdout}${stderr}`);
}
