import { crewJobs } from '../core/jobs/threads/crew.ts';
import { fileJobs } from '../core/jobs/levelling/level-file.ts';
import { mapJobs } from '../core/jobs/maps/map-task.ts';
import { serveJobs } from '../core/jobs/threads/serve.ts';
import { spawnWorker } from './workers.ts';

serveJobs({ ...fileJobs(spawnWorker), ...crewJobs, ...mapJobs });
