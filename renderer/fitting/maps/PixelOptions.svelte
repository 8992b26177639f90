<script lang="ts">
  import { changeComponent } from '../../../core/fitting/edits.ts';
  import type { ComponentState } from '../../../core/fitting/types.ts';
  import { assignShown, shownPixels, switchComponent } from './actions.ts';
  import type { MapDocument } from './document.svelte.ts';

  const { doc, component }: { doc: MapDocument; component: ComponentState } = $props();
  const { name } = $derived(component);

  const switches = $derived.by(() => {
    const { active, components } = doc.maps;
    const c = components.indexOf(name);
    return new Set(shownPixels(doc).map((pixel) => active[pixel * components.length + c]));
  });

  function assign({ currentTarget: menu }: { currentTarget: HTMLSelectElement }): void {
    const selection =
      menu.value === '*' ? { components: [name] } : { names: [`${name}.${menu.value}`] };
    menu.value = '';
    void doc.attempt(() => assignShown(doc, selection));
  }
</script>

<div class="row">
  <label class="row">
    <input
      type="checkbox"
      aria-label="{name} on here"
      checked={switches.has(1)}
      indeterminate={switches.size > 1}
      onchange={(event) => switchComponent(doc, name, event.currentTarget.checked)}
    />
    On {doc.pixel === undefined ? 'in this region' : 'here'}
  </label>
  <label class="row grow" title="SAMFire switches it off in the pixels where that lowers AICc">
    <input
      type="checkbox"
      aria-label="{name} optional"
      checked={component.optional}
      onchange={({ currentTarget: { checked: optional } }) =>
        doc.change((model, signal) => changeComponent(model, signal, name, { optional }))}
    />
    Optional in SAMFire
  </label>
  <select
    aria-label="Assign {name} to all"
    title="Give every unmasked pixel these values"
    onchange={assign}
  >
    <option value="" hidden>Assign to all…</option>
    <option value="*">Every parameter</option>
    {#each Object.keys(component.parameters) as key (key)}<option>{key}</option>{/each}
  </select>
</div>

<style>
  div {
    gap: 12px;
    color: var(--muted);
    font-size: 11px;
  }
  input {
    margin: 0;
  }
  select {
    width: 112px;
    height: 21px;
  }
</style>
