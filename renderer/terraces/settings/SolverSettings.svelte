<script lang="ts">
  import type { OptimizerOptions } from '../../../core/terraces/types.ts';
  import Choice from '../../controls/Choice.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import { parseNumbers, type NumberRule } from '../../controls/parse-number.ts';
  import Section from '../../controls/Section.svelte';
  import TextField from '../../controls/TextField.svelte';
  import type { TerraceDocument } from '../document.svelte.ts';
  import { patched } from '../work.ts';

  const { doc }: { doc: TerraceDocument } = $props();

  type Field = NumberRule & { option: Exclude<keyof OptimizerOptions, 'betas'>; label: string };
  const METHODS = {
    auto: 'Automatic',
    quick: 'Quick (joint solve)',
    'l-bfgs-b': 'L-BFGS-B',
    adam: 'Adam',
  };
  const INNER: Field[] = [
    { option: 'maxIterations', label: 'Inner iterations', integer: true, min: 1 },
    { option: 'ftol', label: 'Inner tolerance', min: 0 },
  ];
  const FIELDS: Record<keyof typeof METHODS, Field[]> = {
    auto: [],
    quick: [],
    'l-bfgs-b': [
      ...INNER,
      { option: 'gtol', label: 'Gradient bound', min: 0 },
      { option: 'memory', label: 'Corrections kept', integer: true, min: 1 },
    ],
    adam: [
      ...INNER,
      { option: 'learningRate', label: 'Learning rate', above: 0 },
      { option: 'reduction', label: 'Rate reduction', above: 0, max: 1 },
      { option: 'epsilon', label: 'Epsilon', above: 0 },
    ],
  };

  const { method = 'auto', maxIterations, tolerance, optimizer = {} } = $derived(doc.settings);
  const change = (values: OptimizerOptions): void =>
    doc.set({ optimizer: patched(optimizer, values) });

  function setBetas(text: string): void {
    if (text.trim() === '') return change({ betas: undefined });
    const betas = [parseNumbers(text, { min: 0, below: 1 })].flat();
    if (betas.length !== 2) throw new Error('Enter two numbers, such as 0.9 0.999.');
    change({ betas: [betas[0], betas[1]] });
  }
</script>

<Section title="Solver" summary={METHODS[method]}>
  <Choice
    label="M-step method"
    options={METHODS}
    value={method}
    onchange={(method) => doc.set({ method })}
  />
  <NumberField
    label="Iteration limit"
    integer
    min={1}
    placeholder="default"
    value={maxIterations}
    onchange={(maxIterations) => doc.set({ maxIterations })}
    onclear={() => doc.set({ maxIterations: undefined })}
  />
  <NumberField
    label="Tolerance"
    hint="The fit stops when the objective’s relative change is below this"
    min={0}
    placeholder="default"
    value={tolerance}
    onchange={(tolerance) => doc.set({ tolerance })}
    onclear={() => doc.set({ tolerance: undefined })}
  />
  {#each FIELDS[method] as { option, ...field } (option)}
    <NumberField
      {...field}
      placeholder="default"
      value={optimizer[option]}
      onchange={(value) => change({ [option]: value })}
      onclear={() => change({ [option]: undefined })}
    />
  {/each}
  {#if method === 'adam'}
    <TextField
      label="Betas"
      placeholder="default"
      text={optimizer.betas?.join(' ') ?? ''}
      oncommit={setBetas}
    />
  {/if}
</Section>
