<script lang="ts">
  import { formatSetting } from '../../core/data/scanning.ts';
  import { VERDICT_WORDS } from '../../core/results/verdict.ts';
  import type { Arrangement } from './arrange.ts';
  import ScanPicture from './ScanPicture.svelte';
  import { describeScanSize, describeState, describeStep, verdictOf, type Scan } from './scans.ts';

  const { scan, sort }: { scan: Scan; sort: Arrangement['sort'] } = $props();

  const SIGNS = { sound: '✓', check: '!', none: '–' };

  const verdict = $derived(verdictOf(scan));
  /** What the gallery is sorted by must be in sight. */
  const settings = $derived.by(() => {
    const { bias, setpoint, speed, date } = scan.facts?.scanning ?? {};
    const size = scan.facts && describeScanSize(scan.facts);
    const feedback = [
      bias !== undefined && formatSetting(bias, 'V'),
      // A setpoint in volts would pass for a bias.
      setpoint &&
        `${setpoint.unit === 'V' ? 'set ' : ''}${formatSetting(setpoint.value, setpoint.unit)}`,
    ]
      .filter(Boolean)
      .join(', ');
    if (sort === 'date') return date?.replace('T', ' ');
    if (sort === 'speed') return speed && formatSetting(speed, 'm/s');
    if (sort === 'bias' || sort === 'setpoint') return feedback;
    return sort === 'size'
      ? size
      : [size?.replace(/^(\S+) × \1 /, '$1 '), feedback].filter(Boolean).join(', ');
  });
</script>

<ScanPicture thumbnail={scan.thumbnail} facts={scan.facts} />
<span class="clip name" title={scan.name}>{scan.name}</span>
<span class="clip muted" title={settings || undefined}>{settings}</span>
<span class="clip {verdict ?? 'none'}">
  {#if verdict}
    <b role="img" aria-label={VERDICT_WORDS[verdict]} title={VERDICT_WORDS[verdict]}>
      {SIGNS[verdict]}
    </b>
  {/if}
  {describeStep(scan) ?? describeState(scan)}
</span>

<style>
  span {
    display: block;
    height: 15px;
    font-size: 10.5px;
    line-height: 15px;
  }
  .name {
    margin-top: 3px;
    font-weight: 600;
  }
  b {
    display: inline-block;
    width: 10px;
    text-align: center;
  }
  .sound {
    color: var(--sound);
  }
  .check {
    color: var(--warning);
  }
  .none {
    color: var(--muted);
  }
</style>
