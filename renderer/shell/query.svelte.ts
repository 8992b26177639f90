import { messageOf } from './text.ts';

/**
 * The answer to a request that follows reactive state; create it while a component starts.
 * One request is in flight at a time and only the newest waits, so a dragged slider builds no queue.
 */
export class Query<Request, Value> {
  /** The last answer, with the request that it answers. */
  answer = $state.raw<{ request: Request; value: Value }>();
  error = $state<string>();
  busy = $state(false);
  #wanted: Request | undefined;
  #running = false;

  constructor(
    request: () => Request | undefined,
    private readonly load: (request: Request) => Promise<Value>,
  ) {
    const key = $derived(JSON.stringify(request()));
    $effect(() => {
      this.#wanted = key === undefined ? undefined : JSON.parse(key);
      if (!this.#running) void this.#catchUp();
    });
    $effect(() => () => (this.#wanted = undefined));
  }

  async #catchUp(): Promise<void> {
    this.busy = this.#running = true;
    let request: Request | undefined;
    do {
      request = this.#wanted;
      try {
        this.answer =
          request === undefined ? undefined : { request, value: await this.load(request) };
        this.error = undefined;
      } catch (error) {
        this.answer = undefined;
        this.error = messageOf(error);
      }
    } while (request !== this.#wanted);
    this.busy = this.#running = false;
  }
}
