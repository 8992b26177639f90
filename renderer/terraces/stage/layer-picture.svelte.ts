import { displayScale } from '../../../core/data/units.ts';
import { paint, type ColourMap } from '../../../core/figures/colours.ts';
import { robustRange } from '../../../core/figures/contrast.ts';
import { derivative, illumination, shaded } from '../../../core/figures/relief.ts';
import type { ChannelInfo, Layer, Picture } from '../../../electron/ipc/types.ts';
import type { ColourKey } from '../../figures/keys.ts';
import { bridge } from '../../shell/bridge.ts';
import { Query } from '../../shell/query.svelte.ts';
import { limitsOf, type Contrast } from '../../views/contrast.ts';
import { pixelAspect } from '../../views/viewport.ts';
import { colourKey, FIXED_MAPS } from '../colour-key.ts';
import type { TerraceDocument } from '../document.svelte.ts';
import { needsFit, type TerraceView } from '../view-state.ts';
import { guessInputs } from '../work.ts';

const SLOPE_AXES: Partial<Record<TerraceView['look'], 'x' | 'y'>> = {
  'slope-x': 'x',
  'slope-y': 'y',
};

/** Whether the layer is heights alone, which can be shaded, differentiated or raised. */
export const hasRelief = (layer: Layer): boolean => layer !== 'guess' && layer !== 'terraces';

/** The 3D view has its own zoom, and no tools. */
export const isSolid = ({ view, layer }: TerraceDocument): boolean =>
  view.look === 'solid' && hasRelief(layer);

/** The length that slopes are given per, such as one nm, and a pixel's sides in it. */
function runOf({ pixelSize, width }: ChannelInfo): { unit: string; x: number; y: number } {
  if (!pixelSize) return { unit: 'px', x: 1, y: 1 };
  const { factor, unit } = displayScale(width * pixelSize[0], 'm');
  return { unit, x: pixelSize[0] * factor, y: pixelSize[1] * factor };
}

/** One layer of a document as it is drawn. Create it while a component starts. */
export class LayerPicture {
  readonly query;
  /** It lags behind the layer asked for until that has arrived. */
  readonly layer: Layer;
  readonly look: TerraceView['look'];
  readonly map: ColourMap;
  readonly unit: string;
  readonly key: ColourKey;
  /** With its automatic range. */
  readonly automatic: Picture | undefined;
  readonly shown: Picture | undefined;
  readonly #contrastKey: string;

  constructor(
    private readonly doc: () => TerraceDocument,
    layer: () => Layer,
    look: () => TerraceView['look'],
  ) {
    this.query = new Query(
      () => ({
        channel: doc().channel.id,
        layer: layer(),
        threshold: doc().view.threshold,
        fit: needsFit(layer()) ? doc().work.fit?.id : undefined,
        inputs:
          layer() === 'guess' ? guessInputs(doc().work.inputs) : { settings: {}, regions: [] },
      }),
      bridge.picture,
    );
    this.layer = $derived(this.query.answer?.request.layer ?? layer());
    this.look = $derived(hasRelief(this.layer) ? look() : 'colour');
    const channel = $derived(doc().channel);
    const axis = $derived(SLOPE_AXES[this.look]);
    const run = $derived(runOf(channel));
    const picture = $derived(this.query.answer?.value);
    const heights = $derived(picture?.values && { ...picture, data: picture.values });

    this.map = $derived(axis ? 'grey' : (FIXED_MAPS[this.layer] ?? doc().view.colours));
    this.unit = $derived(axis ? `${channel.unit || '1'}/${run.unit}` : channel.unit);
    this.key = $derived(
      axis
        ? { title: `Slope along ${axis}`, unit: this.unit }
        : colourKey(this.layer, channel, doc().work.fit?.report),
    );
    this.#contrastKey = $derived(axis ? `${this.layer} ${this.look}` : this.layer);
    this.automatic = $derived.by(() => {
      if (!picture || !heights || !axis) return picture;
      const values = derivative(heights, axis, run[axis] * picture.stride).data;
      return { ...picture, values, range: robustRange(values) };
    });
    const light = $derived(
      heights && this.look === 'shaded' && illumination(heights, pixelAspect(channel)),
    );
    const contrast = $derived(this.contrast);
    this.shown = $derived.by(() => {
      const { automatic } = this;
      const shown =
        automatic && contrast
          ? { ...automatic, range: limitsOf(automatic.range, contrast) }
          : automatic;
      return shown && light ? { ...shown, rgba: shaded(paint(shown, this.map), light) } : shown;
    });
  }

  get contrast(): Contrast | undefined {
    return this.doc().view.contrast[this.#contrastKey];
  }

  setContrast(contrast: Contrast): void {
    this.doc().show({ contrast: { ...this.doc().view.contrast, [this.#contrastKey]: contrast } });
  }
}
