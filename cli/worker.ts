import { fileJobs } from '../core/jobs/level-file.ts';
import { serveJobs } from '../core/jobs/serve.ts';

serveJobs(fileJobs);
