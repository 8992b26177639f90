<script lang="ts">
  import type { Kind, Microscope } from '../../core/fitting/quantify/types.ts';
  import Choice from '../controls/Choice.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import Section from '../controls/Section.svelte';
  import { shortNumber } from '../shell/text.ts';
  import type { CompositionDocument } from './document.svelte.ts';
  import { withKind } from './inputs.ts';
  import { KIND_NAMES } from './text.ts';

  const { doc }: { doc: CompositionDocument } = $props();

  const FIELDS: Record<keyof Microscope, { label: string; unit: string; hint?: string }> = {
    beamEnergy: { label: 'Beam energy', unit: 'keV' },
    convergence: { label: 'Convergence', unit: 'mrad', hint: 'The semi-angle' },
    collection: { label: 'Collection', unit: 'mrad', hint: 'The semi-angle' },
    resolution: {
      label: 'Resolution',
      unit: 'eV',
      hint: 'The FWHM at Mn Kα that the fit starts from',
    },
    takeOffAngle: { label: 'Take-off angle', unit: '°' },
    liveTime: { label: 'Live time', unit: 's' },
    probeCurrent: { label: 'Probe current', unit: 'nA' },
  };
  const USED: Record<Kind, (keyof Microscope)[]> = {
    sem: ['beamEnergy', 'takeOffAngle', 'resolution', 'liveTime', 'probeCurrent'],
    tem: ['beamEnergy', 'takeOffAngle', 'resolution'],
    eels: ['beamEnergy', 'convergence', 'collection'],
  };

  const { kind, settings } = $derived(doc);
  const inFile: Microscope = $derived.by(() => {
    const { convergenceAngle, collectionAngle, ...rest } = doc.channel.acquisition ?? {};
    return { ...rest, convergence: convergenceAngle, collection: collectionAngle };
  });
  const fields = $derived(kind ? USED[kind] : []);
  const beam = $derived(settings.beamEnergy ?? inFile.beamEnergy);
  const kinds = $derived<Record<string, string>>(
    kind ? KIND_NAMES : { '': 'Choose…', ...KIND_NAMES },
  );
  const isAskedFor = $derived(fields.some((key) => doc.problem?.includes(FIELDS[key].label)));
</script>

<Section
  title="Microscope"
  summary="{kind ? KIND_NAMES[kind] : 'Kind unknown'}, {beam
    ? `${shortNumber(beam)} keV`
    : 'no beam energy'}"
  reveal={!kind || isAskedFor}
>
  <Choice
    label="Kind"
    options={kinds}
    value={kind ?? ''}
    onchange={(next) => doc.change(withKind(doc.inputs, next as Kind))}
  />
  {#each fields as key (key)}
    <NumberField
      {...FIELDS[key]}
      {...key === 'convergence' ? { min: 0 } : { above: 0 }}
      placeholder="not in the file"
      value={settings[key] ?? inFile[key]}
      onchange={(value) => doc.set({ [key]: value })}
      onclear={() => doc.set({ [key]: undefined })}
    />
  {/each}
</Section>
