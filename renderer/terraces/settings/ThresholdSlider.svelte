<script lang="ts">
  interface Props {
    value?: number;
    oninput: (value: number) => void;
    ondone: () => void;
  }
  const { value, oninput, ondone }: Props = $props();

  /** The slider spans a decade either way. Its middle moves only when the value leaves that span. */
  let middle = $state<number>();
  const position = $derived(value && middle ? Math.log10(value / middle) : 0);

  $effect(() => {
    if (value && (!middle || Math.abs(position) > 1.01)) middle = value;
  });
</script>

<div class="field">
  <span></span>
  <input
    type="range"
    aria-label="Threshold slider"
    min="-1"
    max="1"
    step="0.01"
    disabled={!middle}
    value={position}
    oninput={({ currentTarget }) =>
      middle && oninput(Number((middle * 10 ** currentTarget.valueAsNumber).toPrecision(3)))}
    onchange={ondone}
  />
</div>
