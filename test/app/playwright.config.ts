import { join } from 'node:path';
import { defineConfig } from '@playwright/test';
import { OUT_DIR, ROOT } from '../../build/electron-runtime.ts';

export default defineConfig({
  testMatch: '*.spec.ts',
  outputDir: join(process.env.LEDGE_OUT ? OUT_DIR : ROOT, 'test-results'),
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
});
