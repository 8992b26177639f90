import { packageApp } from './packaging.ts';
import { buildApp } from './run-app.ts';

await buildApp();
console.log(`Packaged in ${await packageApp(process.argv.slice(2))}`);
