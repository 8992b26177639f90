<script lang="ts" module>
  /** The next figure is likely to be for the same paper. */
  const size = $state({ width: 1600, height: 1000 });
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';
  import { commitTyping } from '../controls/commit-typing.ts';
  import Dialog from '../controls/Dialog.svelte';
  import Notice from '../controls/Notice.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import { bridge } from '../shell/bridge.ts';
  import { getShell } from '../shell/shell.svelte.ts';
  import { status } from '../shell/status.svelte.ts';
  import { messageOf } from '../shell/text.ts';
  import type { Size } from '../views/viewport.ts';
  import { pngBytes, pngOf, SIDE_LIMITS } from './paper.ts';

  interface Props {
    name: string;
    draw: (size: Size) => HTMLCanvasElement;
    /** A plot takes any shape; a picture has its own. */
    anyShape?: boolean;
    onclose: () => void;
    children?: Snippet;
  }
  const { name, draw, anyShape, onclose, children }: Props = $props();
  const shell = getShell();

  const sides: (keyof Size)[] = $derived(anyShape ? ['width', 'height'] : ['width']);
  let failure = $state<string>();
  const drawn = $derived.by(() => {
    try {
      return draw({ ...size });
    } catch (error) {
      return messageOf(error);
    }
  });
  const canvas = $derived(typeof drawn === 'string' ? undefined : drawn);
  const problem = $derived(typeof drawn === 'string' ? drawn : failure);

  /** `write` returns what to report, or nothing when the user backed out. */
  async function finish(
    write: (canvas: HTMLCanvasElement) => Promise<string | null>,
  ): Promise<void> {
    commitTyping();
    failure = undefined;
    try {
      const done = canvas && (await write(canvas));
      if (!done) return;
      status.message = done;
      onclose();
    } catch (error) {
      failure = messageOf(error);
    }
  }

  async function copy(figure: HTMLCanvasElement): Promise<string> {
    await navigator.clipboard.write([new ClipboardItem({ 'image/png': pngOf(figure) })]);
    return 'Copied the figure';
  }

  async function save(figure: HTMLCanvasElement): Promise<string | null> {
    const channel = shell.active?.channel.id;
    if (channel === undefined) return null;
    const path = await bridge.exportFigure({ channel, name, png: await pngBytes(figure) });
    return path && `Exported to ${path}`;
  }
</script>

<Dialog title="{name} as PNG" width={720} {onclose}>
  <div class="body">
    <div
      class="preview"
      role="img"
      aria-label="Preview"
      {@attach (frame) => frame.replaceChildren(canvas ?? '')}
    ></div>
    <div class="options">
      {#each sides as side (side)}
        <NumberField
          label={side === 'width' ? 'Width' : 'Height'}
          unit="px"
          integer
          {...SIDE_LIMITS}
          value={size[side]}
          onchange={(pixels) => (size[side] = pixels)}
        />
      {/each}
      {@render children?.()}
      {#if canvas}
        <p class="muted">
          {canvas.width} × {canvas.height} pixels, which is {((canvas.width * 2.54) / 300).toFixed(
            1,
          )}
          cm wide at 300 dpi.
        </p>
      {/if}
      {#if problem}<Notice text={problem} />{/if}
      <div class="row">
        <button disabled={!canvas} onclick={() => finish(copy)}>Copy</button>
        <button class="primary grow" disabled={!canvas} onclick={() => finish(save)}>
          Save PNG…
        </button>
      </div>
    </div>
  </div>
</Dialog>

<style>
  .body {
    display: flex;
    gap: 14px;
  }
  .preview {
    flex: none;
    width: 470px;
    height: 400px;
    padding: 8px;
    background: var(--stage);
  }
  .preview :global(canvas) {
    width: 100%;
    height: 100%;
    object-fit: contain;
  }
  .options {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: 8px;
    min-width: 0;
  }
  .options :global(.field) {
    grid-template-columns: 50px minmax(0, 1fr);
  }
  .row {
    margin-top: auto;
  }
</style>
