import { crewJobs } from '../core/jobs/crew.ts';
import { fileJobs } from '../core/jobs/level-file.ts';
import { mapJobs } from '../core/jobs/map-task.ts';
import { serveJobs } from '../core/jobs/serve.ts';
import { spawnWorker } from './workers.ts';

serveJobs({ ...fileJobs(spawnWorker), ...crewJobs, ...mapJobs });
