<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Drawing } from '../../core/figures/drawing.ts';
  import { printedSize, type FigureSize } from '../../core/figures/size.ts';
  import { figureSvg } from '../../core/figures/svg.ts';
  import { commitTyping } from '../controls/commit-typing.ts';
  import Dialog from '../controls/Dialog.svelte';
  import Notice from '../controls/Notice.svelte';
  import { bridge } from '../shell/bridge.ts';
  import { getShell } from '../shell/shell.svelte.ts';
  import { status } from '../shell/status.svelte.ts';
  import { messageOf } from '../shell/text.ts';
  import { paintDrawing, pngOf } from './canvas.ts';
  import { chosenSize } from './figure-size.svelte.ts';
  import SizeFields from './SizeFields.svelte';

  interface Props {
    name: string;
    draw: (size: FigureSize) => Drawing;
    /** A plot takes any shape; a picture has its own. */
    anyShape?: boolean;
    onclose: () => void;
    children?: Snippet;
  }
  const { name, draw, anyShape, onclose, children }: Props = $props();
  const shell = getShell();

  const FORMATS = ['svg', 'pdf', 'png'] as const;
  /** In pixels, which is twice the frame, for sharp screens. */
  const PREVIEW_SIDE = 940;

  let failure = $state<string>();
  let writing = false;
  const drawn = $derived.by(() => {
    try {
      const drawing = draw({ ...chosenSize, height: anyShape ? chosenSize.height : undefined });
      const zoom = Math.min(1, PREVIEW_SIDE / Math.max(drawing.width, drawing.height));
      return { drawing, preview: paintDrawing(drawing, zoom) };
    } catch (error) {
      return { problem: messageOf(error) };
    }
  });
  const problem = $derived(drawn.problem ?? failure);

  /** `write` returns what to report, or nothing when the user backed out. */
  async function finish(write: (drawing: Drawing) => Promise<string | null>): Promise<void> {
    commitTyping();
    if (writing || !drawn.drawing) return;
    [failure, writing] = [undefined, true];
    try {
      const done = await write(drawn.drawing);
      if (!done) return;
      status.message = done;
      onclose();
    } catch (error) {
      failure = messageOf(error);
    } finally {
      writing = false;
    }
  }

  async function copy(drawing: Drawing): Promise<string> {
    const png = pngOf(drawing).then((bytes) => new Blob([bytes], { type: 'image/png' }));
    await navigator.clipboard.write([new ClipboardItem({ 'image/png': png })]);
    return 'Copied the figure';
  }

  async function save(drawing: Drawing, format: (typeof FORMATS)[number]): Promise<string | null> {
    const { width, height } = printedSize(drawing);
    const figure =
      format === 'png'
        ? { format, png: await pngOf(drawing) }
        : { format, svg: figureSvg(drawing), width, height };
    const path = await bridge.exportFigure({ channel: shell.active?.channel.id, name, figure });
    return path && `Exported to ${path}`;
  }
</script>

<Dialog title="{name} as figure" width={760} {onclose}>
  <div class="body">
    <div
      class="preview"
      role="img"
      aria-label="Preview"
      {@attach (frame) => frame.replaceChildren(drawn.preview ?? '')}
    ></div>
    <div class="options">
      <SizeFields {anyShape} drawing={drawn.drawing} />
      {@render children?.()}
      {#if problem}<Notice text={problem} />{/if}
    </div>
  </div>
  <div class="row">
    <p class="muted grow">In SVG and PDF, the text and lines can be edited.</p>
    <button disabled={!drawn.drawing} onclick={() => finish(copy)}>Copy</button>
    {#each FORMATS as format (format)}
      <button
        class="primary"
        disabled={!drawn.drawing}
        onclick={() => finish((drawing) => save(drawing, format))}
      >
        Save {format.toUpperCase()}…
      </button>
    {/each}
  </div>
</Dialog>

<style>
  .body {
    display: flex;
    gap: 14px;
  }
  .preview {
    flex: none;
    width: 486px;
    height: 420px;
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
    gap: 6px;
    min-width: 0;
  }
  .options :global(.field) {
    grid-template-columns: 72px minmax(0, 1fr);
  }
</style>
