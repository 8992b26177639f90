<script lang="ts">
  import IconButton from './IconButton.svelte';
  import NumberField from './NumberField.svelte';

  interface Props {
    label: string;
    hint?: string;
    unit?: string;
    min: number;
    max: number;
    /** Left open when undefined. */
    value: number | undefined;
    /** What it then came to. */
    chosen: number | undefined;
    onchange: (value?: number) => void;
  }
  const { chosen, ...field }: Props = $props();
  const pinned = $derived(field.value !== undefined);
</script>

<div class="row">
  <div class="grow">
    <NumberField
      {...field}
      integer
      placeholder={chosen === undefined ? 'Automatic' : `Automatic: ${chosen}`}
      onclear={() => field.onchange()}
    />
  </div>
  <IconButton
    icon="pin"
    label="Pin {field.label.toLowerCase()}"
    title={pinned ? 'Let Ledge choose' : 'Keep this value'}
    aria-pressed={pinned}
    disabled={!pinned && chosen === undefined}
    onclick={() => field.onchange(pinned ? undefined : chosen)}
  />
</div>
