import { serveJobs } from '../../core/jobs/threads/serve.ts';
import { appJobs } from './jobs.ts';

serveJobs(appJobs, { transfer: ['picture'] });
