export * from './types/parameters.ts';
export * from './types/results.ts';
export * from './types/settings.ts';
