import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** Tests of the package as it is shipped. `npm run build` runs once before them, and only if one of them is selected. */
const NEED_BUILD = ['test/{browser,packaging}/**/*.test.ts', 'test/**/*.built?(.long).test.ts'];

const LONG = 'test/**/*.long.test.ts';
const SHORT = 'test/**/!(*.long).test.ts';

// `npm test` runs the short tests, and `npm run test:long` the others, with `--mode long`.
export default defineConfig(({ mode }) => {
  const isLong = mode === 'long';
  const otherLength = isLong ? SHORT : LONG;
  // No test is about speed, and a shared machine can be very slow.
  const timeout = isLong ? 900_000 : 120_000;
  const shared = { testTimeout: timeout, hookTimeout: timeout, expect: { poll: { timeout: 30_000 } } };
  return {
    test: {
      maxWorkers: availableParallelism(),
      projects: [
        { test: { ...shared, name: 'source', include: ['test/**/*.test.ts'], exclude: [otherLength, ...NEED_BUILD] } },
        {
          test: {
            ...shared,
            name: 'built',
            include: NEED_BUILD,
            exclude: [otherLength],
            globalSetup: 'test/support/build-once.ts',
          },
        },
      ],
    },
  };
});
