import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { alias: { '#platform': fileURLToPath(new URL('src/container/platform-node.ts', import.meta.url)) } },
  test: {
    setupFiles: ['test/setup.ts'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 30_000 } },
    projects: [
      // The files share their modules, since loading those again for each took longer than most tests.
      {
        extends: true,
        test: { name: 'node', isolate: false, include: ['test/**/*.test.ts'], exclude: ['test/browser/**'] },
      },
      // A driver's click or key now and then comes between two frames, most of all in Firefox.
      { extends: true, test: { name: 'browser', retry: 1, include: ['test/browser/*.test.ts'] } },
      {
        extends: true,
        test: { name: 'firefox', retry: 2, include: ['test/browser/*.test.ts'], env: { TEST_BROWSER: 'firefox' } },
      },
    ],
  },
});
