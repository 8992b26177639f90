import type { Control, Progress } from '../../terraces/types.ts';

/** Inputs and outputs must survive structured cloning. */
export type JobTable = Record<string, (input: never, context: Control) => unknown>;
export type JobInput<Job extends JobTable[string]> = Parameters<Job>[0];
export type JobOutput<Job extends JobTable[string]> = Awaited<ReturnType<Job>>;

export interface JobRequest {
  name: string;
  input: unknown;
  /** In shared memory, since a busy worker reads no messages. Non-zero asks the job to stop. */
  cancelled: Int32Array;
}

export type JobReply =
  | { type: 'progress'; progress: Progress }
  | { type: 'done'; output: unknown }
  | { type: 'failed'; name: string; message: string };
