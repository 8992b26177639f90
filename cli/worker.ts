import { quantifyJobs } from '../core/jobs/elements/quantify-pixels.ts';
import { bandJobs } from '../core/jobs/threads/band-workers.ts';
import { fileJobs } from '../core/jobs/levelling/level-file.ts';
import { mapJobs } from '../core/jobs/maps/map-task.ts';
import { joinJobs } from '../core/jobs/threads/join-jobs.ts';
import { serveJobs } from '../core/jobs/threads/serve.ts';
import { spawnWorker } from './workers.ts';

serveJobs(joinJobs(fileJobs(spawnWorker), joinJobs(bandJobs, joinJobs(mapJobs, quantifyJobs))));
