import { info } from '../../diagnostics.ts';
import type { Diagnostic } from '../../types.ts';
import { placeOfLines, type Evidence } from './evidence.ts';

/** More marks would hide the picture. */
const MOST_PLACES = 50;

/** What levelling took from the picture, beyond the usual background. */
export function aboutRemoved({ measured: { artefacts, labelled } }: Evidence): Diagnostic[] {
  const { hum = [], scars = [], lineSlopes, waviness } = artefacts;
  const found: Diagnostic[] = [];
  if (hum.length > 0)
    found.push(
      info('hum', 'One steady wave, such as mains hum, ran through the scan and was removed.'),
    );
  if (scars.length > 0) {
    found.push({
      ...info(
        'scars',
        `${scars.length === 1 ? 'One scar was' : `${scars.length} scars were`} removed, where the tip jumped within a scan line.`,
      ),
      places: [...scars]
        .sort((p, q) => q.to - q.from - (p.to - p.from))
        .slice(0, MOST_PLACES)
        .map(({ line, from, to }) => placeOfLines(labelled.frame, line, 1, from, to)),
    });
  }
  if (lineSlopes)
    found.push(
      info(
        'line-slopes',
        'Each scan line had a slope of its own, as when the instrument has flattened the lines. The slopes were removed.',
      ),
    );
  if (waviness)
    found.push(
      info(
        'waviness',
        'The terraces were wavy, so a smooth background was removed as well. Any real waviness of the surface went with it.',
      ),
    );
  return found;
}
