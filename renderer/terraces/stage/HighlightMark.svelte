<script lang="ts">
  import type { Size, Transform } from '../../views/viewport.ts';
  import type { Shape } from '../highlight.ts';

  const { shape, image, transform }: { shape: Shape; image: Size; transform: Transform } = $props();
  const { scale, offset } = $derived(transform);
</script>

<g data-testid="highlight" transform="matrix({scale.x} 0 0 {scale.y} {offset.x} {offset.y})">
  <mask id="outside-highlight">
    <rect width={image.width} height={image.height} fill="#fff" />
    <path d={shape.area} fill="#000" />
  </mask>
  <rect width={image.width} height={image.height} fill="#0006" mask="url(#outside-highlight)" />
  <path class="outline" d={shape.outline} stroke="#000" stroke-width="4" />
  <path class="outline" d={shape.outline} stroke="#fff" stroke-width="2" />
</g>

<style>
  .outline {
    fill: none;
    stroke-linecap: square;
    vector-effect: non-scaling-stroke;
  }
</style>
