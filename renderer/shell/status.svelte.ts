export interface Task {
  owner: object;
  label: string;
  fraction?: number;
  cancel?: () => void;
}

/** What the status bar shows. One long task runs at a time. */
class Status {
  message = $state('Ready');
  cursor = $state('');
  task = $state.raw<Task>();
  #waiting: (() => void)[] = [];

  /** Calls `start` once no task runs. It may begin one, but must do so at once. */
  whenIdle(start: () => void): void {
    if (this.task) this.#waiting.push(start);
    else start();
  }

  async run<Value>(task: Task, work: () => Promise<Value>): Promise<Value> {
    if (this.task) throw new Error('wait for the running fit to end');
    this.task = task;
    try {
      return await work();
    } finally {
      this.#endTask();
    }
  }

  #endTask(): void {
    this.task = undefined;
    while (!this.task && this.#waiting.length > 0) this.#waiting.shift()?.();
  }
}

export const status = new Status();
