import config from '../app/playwright.config.ts';

export default { ...config, testMatch: '*.bench.ts', workers: 1, expect: { timeout: 90_000 } };
