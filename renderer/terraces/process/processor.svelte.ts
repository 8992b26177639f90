import { keepPlaces, moveStep } from '../../../core/processing/move-steps.ts';
import {
  isStill,
  placementOf,
  type Placement,
  type Size,
} from '../../../core/processing/placement.ts';
import type { Step } from '../../../core/processing/types.ts';
import type { ProcessedChannel } from '../../../electron/ipc/types.ts';
import { bridge } from '../../shell/bridge.ts';
import type { ChannelDocument } from '../../shell/document.svelte.ts';
import { messageOf } from '../../shell/text.ts';
import type { XY } from '../../views/viewport.ts';
import { patched, type Work } from '../work.ts';
import { moveMeasures } from './move-measures.ts';

interface Hooks {
  /** Something that the main process now keeps. */
  hold: (work: Partial<Work>) => void;
  /** Just before and just after the picture changes. */
  leaving: () => void;
  arrived: (moved: boolean) => void;
}

const STEERED: Step['kind'][] = ['plane', 'polynomial', 'rows'];

/** Edits a document's steps, one edit after another. The steps themselves belong to its channel. */
export class Processor {
  /** The number of edits that are being worked out. */
  pending = $state(0);
  /** Why the last edit was not taken. */
  error = $state<string>();
  /** What the last edit cleared. */
  note = $state<string>();
  /** The places picked so far, for a crop or three points. */
  draft = $state.raw<{ kind: 'crop' | 'points'; places: XY[]; tool: object; replaces: boolean }>();
  #queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly doc: ChannelDocument<Work>,
    private readonly hooks: Hooks,
  ) {}

  get steps(): Step[] {
    return this.doc.channel.processing?.steps ?? [];
  }

  get usesMask(): boolean {
    return this.steps.some(({ kind, off }) => !off && STEERED.includes(kind));
  }

  get #original(): Size {
    return this.doc.channel.processing?.original ?? this.doc.channel;
  }

  /** Of the picture that a step starts from, or else of the one that is shown. */
  placement(index?: number): Placement {
    return placementOf(this.#original, this.steps.slice(0, index));
  }

  /** A step with its places in the picture that is shown. */
  shown<Kind extends Step>(step: Kind, index: number): Kind {
    return moveStep({ from: this.placement(index), to: this.placement() }, step);
  }

  /** Adds a step that was picked on the picture shown, or puts it in the place of another. */
  put(step: Step, index?: number): Promise<void> {
    const from = this.placement();
    return this.#change((steps) => {
      const placed = moveStep({ from, to: this.placement(index) }, step);
      return index === undefined
        ? [...steps, placed]
        : steps.map((own, i) => (i === index ? placed : own));
    });
  }

  update<Kind extends Step>(
    { kind }: Kind,
    index: number,
    change: (step: Kind) => Partial<Kind>,
  ): Promise<void> {
    return this.#change((steps) =>
      steps.map((step, i) =>
        i === index && step.kind === kind ? patched(step as Kind, change(step as Kind)) : step,
      ),
    );
  }

  remove(index: number): Promise<void> {
    return this.#change((steps) => steps.filter((_, i) => i !== index));
  }

  swap(a: number, b: number): Promise<void> {
    return this.#change((steps) =>
      steps.map((step, i) => (i === a ? steps[b] : i === b ? steps[a] : step) ?? step),
    );
  }

  /** Runs the steps again after an edit of the mask, as part of that edit. */
  applyMask(): Promise<void> {
    return this.#enqueue(async () => {
      const { doc } = this;
      const { stepsDue, channel: own, inputs } = doc.work;
      if (!stepsDue) return;
      const { channel } = await this.#process(this.steps);
      const waits = (work: Work): boolean =>
        work.channel === own &&
        work.inputs.regions === inputs.regions &&
        work.inputs.roi === inputs.roi &&
        work.stepsDue === true;
      if (waits(doc.work)) this.hooks.leaving();
      doc.revise((work) => (waits(work) ? { ...unfitted(work), channel } : work));
      this.hooks.arrived(false);
    });
  }

  clearMessages(): void {
    this.error = this.note = undefined;
  }

  #change(edit: (steps: Step[]) => Step[]): Promise<void> {
    return this.#enqueue(async () => {
      const { doc } = this;
      const { id } = doc.channel;
      const steps = keepPlaces(this.#original, this.steps, edit(this.steps));
      let asked, done;
      // Settings that are edited meanwhile must be carried over too.
      do {
        asked = doc.work.inputs;
        done = await this.#process(steps);
        if (doc.channel.id !== id) throw new Error('the picture changed meanwhile, so try again');
      } while (asked !== doc.work.inputs);
      const { channel, inputs, move } = done;
      const { measures, cleared } = moveMeasures(move, doc.work.measures);
      const lost = [...done.cleared, ...cleared];
      if (lost.length > 0) this.note = `This cleared ${lost.join(', ')}. Undo brings them back.`;
      this.hooks.leaving();
      doc.edit({ ...unfitted(doc.work), channel, inputs, measures });
      this.hooks.arrived(!isStill(move));
    });
  }

  async #process(steps: Step[]): Promise<ProcessedChannel> {
    const { channel, work } = this.doc;
    const done = await bridge.process({ channel: channel.id, inputs: work.inputs, steps });
    this.hooks.hold(done);
    return done;
  }

  #enqueue(job: () => Promise<void>): Promise<void> {
    this.pending++;
    const ended = this.#queue
      .then(() => this.clearMessages())
      .then(job)
      .catch((error) => void (this.error = `The picture is unchanged. ${messageOf(error)}`))
      .finally(() => this.pending--);
    this.#queue = ended;
    return ended;
  }
}

/** The plain mixture is fitted again only once the user has fitted it. */
function unfitted({ fit, fitted, stepsDue, ...work }: Work): Work {
  const wanted = fit !== undefined || work.fitDue || work.inputs.settings.approach !== 'mixture';
  return { ...work, fitDue: wanted && !work.skipFit };
}
