import { fileJobs } from '../core/jobs/level-file.ts';
import { mapJobs } from '../core/jobs/map-task.ts';
import { serveJobs } from '../core/jobs/serve.ts';

serveJobs({ ...fileJobs, ...mapJobs });
