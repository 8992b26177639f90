import { TaskRunner } from '../../fitting/maps/task-runner.ts';
import type { MapJob, MapTask, TaskResult } from '../../fitting/maps/types.ts';

let current: { run: string; runner: TaskRunner } | undefined;

/** The worker's side of a map fit. Each request brings the job, so a new worker needs no briefing. */
export const mapJobs = {
  ready: (): boolean => true,
  mapTask({ run, job, task }: { run: string; job: MapJob; task: MapTask }): TaskResult {
    if (current?.run !== run) current = { run, runner: new TaskRunner(job) };
    return current.runner.run(task);
  },
};

export type MapJobs = typeof mapJobs;
