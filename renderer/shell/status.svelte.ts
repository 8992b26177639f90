export interface Task {
  owner: object;
  label: string;
  fraction?: number;
  cancel: () => void;
}

/** What the status bar shows. One long task runs at a time. */
class Status {
  message = $state('Ready');
  cursor = $state('');
  task = $state.raw<Task>();
}

export const status = new Status();
