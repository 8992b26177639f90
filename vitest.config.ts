import { defineConfig } from 'vitest/config';

const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          // test/app is Playwright's.
          exclude: ['test/app/**', 'test/reference/**'],
          ...timeouts,
        },
      },
      { test: { name: 'reference', include: ['test/reference/**/*.test.ts'], ...timeouts } },
    ],
  },
});
