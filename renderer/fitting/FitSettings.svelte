<script lang="ts">
  import { OPTIMIZERS } from '../../core/fitting/optimizers/registry.ts';
  import { isUnweighted } from '../../core/fitting/solver/counting-noise.ts';
  import type { LossName } from '../../core/fitting/types.ts';
  import Choice from '../controls/Choice.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import Section from '../controls/Section.svelte';
  import type { FittingDocument } from './document.svelte.ts';

  const { doc }: { doc: FittingDocument } = $props();

  const LOSSES = { ls: 'Least squares', poisson: 'Poisson likelihood', huber: 'Huber' };
  const VARIANCES = $derived({
    none: doc.work.variances ? 'Per point, from the session' : 'Unknown: from the residual',
    poisson: 'Poisson: the counts',
    constant: 'Constant',
  });
  const NOISES = { uniform: 'The same noise everywhere', counts: 'Counting noise' };
  const SPELT: Partial<Record<string, string>> = {
    lm: 'Levenberg-Marquardt',
    trf: 'trust-region reflective',
    odr: 'orthogonal distance regression',
    cg: 'conjugate gradients',
    shgo: 'simplicial homology',
    lstsq: 'linear least squares',
    ols: 'linear least squares',
    nnls: 'non-negative least squares',
  };
  const spelt = (name: string): string => (SPELT[name] ? `${name}: ${SPELT[name]}` : name);
  const GRADIENTS = { analytic: 'Analytic', 'finite-difference': 'Finite differences' };
  const {
    loss = 'ls',
    optimizer = 'lm',
    gradient = 'analytic',
    noise = 'uniform',
    variance,
    huberDelta,
    alpha,
    maxIterations,
  } = $derived(doc.work.options);
  const suits = (name: string, chosen: LossName): boolean =>
    chosen === 'ls' || OPTIMIZERS.get(name)?.losses !== 'least-squares';
  const optimizers = $derived(
    Object.fromEntries(
      [...OPTIMIZERS.keys()].filter((name) => suits(name, loss)).map((name) => [name, spelt(name)]),
    ),
  );

  function setLoss(chosen: LossName): void {
    doc.set({
      loss: chosen,
      huberDelta: undefined,
      ...(chosen === 'poisson' && { variance: undefined }),
      ...(!suits(optimizer, chosen) && { optimizer: undefined, alpha: undefined }),
    });
  }
</script>

<Section
  title="Method"
  summary="{LOSSES[loss]}{(variance ?? doc.work.variances) && loss !== 'poisson'
    ? ', weighted'
    : ''}, {SPELT[optimizer] ?? optimizer}"
>
  <Choice label="Loss" options={LOSSES} value={loss} onchange={setLoss} />
  {#if loss === 'huber'}
    <NumberField
      label="Huber’s δ"
      above={0}
      value={huberDelta ?? 1}
      onchange={(huberDelta) => doc.set({ huberDelta })}
    />
  {/if}
  {#if loss !== 'poisson'}
    <Choice
      label="Variance"
      options={VARIANCES}
      value={typeof variance === 'number' ? 'constant' : (variance ?? 'none')}
      onchange={(kind) =>
        doc.set({
          variance: ({ none: undefined, poisson: 'poisson', constant: 1 } as const)[kind],
        })}
    />
  {/if}
  {#if isUnweighted(doc.work.options, (variance ?? doc.work.variances) !== undefined)}
    <Choice
      label="Errors assume"
      options={NOISES}
      value={noise}
      onchange={(noise) => doc.set({ noise })}
    />
  {/if}
  {#if typeof variance === 'number'}
    <NumberField
      label="Variance of a point"
      above={0}
      value={variance}
      onchange={(variance) => doc.set({ variance })}
    />
  {/if}
  <Choice
    label="Optimiser"
    options={optimizers}
    value={optimizer}
    onchange={(optimizer) => doc.set({ optimizer, alpha: undefined })}
  />
  {#if optimizer === 'ridge'}
    <NumberField
      label="Ridge α"
      min={0}
      placeholder="default"
      value={alpha}
      onchange={(alpha) => doc.set({ alpha })}
      onclear={() => doc.set({ alpha: undefined })}
    />
  {/if}
  <Choice
    label="Gradient"
    options={GRADIENTS}
    value={gradient}
    onchange={(gradient) => doc.set({ gradient })}
  />
  <NumberField
    label="Iteration limit"
    integer
    min={1}
    placeholder="automatic"
    value={maxIterations}
    onchange={(maxIterations) => doc.set({ maxIterations })}
    onclear={() => doc.set({ maxIterations: undefined })}
  />
</Section>
