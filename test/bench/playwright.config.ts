import config from '../app/playwright.config.ts';

export default { ...config, testMatch: '*.bench.ts', expect: { timeout: 90_000 } };
