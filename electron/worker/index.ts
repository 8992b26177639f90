import { serveJobs } from '../../core/jobs/serve.ts';
import { appJobs } from './jobs.ts';

serveJobs(appJobs, { transfer: ['picture'] });
