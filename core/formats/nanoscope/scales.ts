import { sectionNamed, type Section } from '../sections.ts';
import { headerNumber } from '../text.ts';
import { lengthInMetres, siQuantity, siUnit, type Conversion } from '../units.ts';

/** `V [name of the sensitivity] (volts per bit) value unit`; both brackets are optional. */
const PARAMETER = /^(?:V\s+)?(?:\[([^\]]*)\]\s*)?(?:\(.*\/LSB\)\s*)?(.*)$/;

/** Parameters carry a group number, as in `@2:Z scale`, except before version 4.3. */
export function parameter(image: Section, name: string): string | undefined {
  const keys = ['@4:', '@2:', '@3:', '@1:', '@', ''].map((group) => group + name);
  return keys.map((key) => image.get(key)).find((value) => value !== undefined);
}

/**
 * What the whole range of the integers stands for: the Z scale times the sensitivity it names.
 * The volts per bit beside it are the converter's, and no longer hold once data are rescaled.
 */
export function fullScale(image: Section, settings: Section[]): Conversion | undefined {
  const [, sensitivityName, stated] = PARAMETER.exec(parameter(image, 'Z scale') ?? '') ?? [];
  const range = siQuantity(stated);
  if (Number.isNaN(range.value)) return undefined;
  if (!sensitivityName) return { factor: range.value, unit: range.unit };

  const sensitivity = settings.map((section) => section.get(`@${sensitivityName}`)).find(Boolean);
  // Volts are still true without a sensitivity; a height in volts then earns its warning.
  if (!sensitivity) return { factor: range.value, unit: range.unit };
  const [number, ratio = ''] = (PARAMETER.exec(sensitivity)?.[2] ?? '').split(/\s+/);
  const factor = range.value * headerNumber(number);
  if (!ratio) return { factor, unit: range.unit };
  const [above, below] = ratio.split('/').map(siUnit);
  return { factor: (factor * above.factor) / (below?.factor ?? 1), unit: above.unit };
}

export function scanSettings(settings: Section[]): Section {
  return (
    settings.find(({ title }) => /^(ciao scan|afm|stm|nc ?afm) list$/i.test(title)) ??
    sectionNamed(settings, 'File list')
  );
}

/** x and y in metres. */
export function pixelSize(image: Section, scan: Section, width: number, height: number): number[] {
  const stated = image.get('Scan size') ?? scan.get('Scan size') ?? '';
  const [, first, second = first, unit] =
    /^([\d.,]+(?:e[+-]?\d+)?)(?:\s+([\d.,]+(?:e[+-]?\d+)?))?\s*([^\d\s.,]+)$/i.exec(stated) ?? [];
  const [x, y] = [first, second].map((size) => lengthInMetres(`${size} ${unit}`));
  if (x !== y) return [x / width, y / height];

  // An oblong scan gives its long side twice, and its shape as the aspect ratio.
  const ratio = image.get('Aspect ratio') ?? scan.get('Aspect ratio') ?? '';
  const [fast, slow = 1] = ratio.split(':').map((part) => headerNumber(part));
  const aspect = height < width ? Math.max(fast / slow, slow / fast) : fast / slow;
  if (aspect > 0 && aspect !== 1) return [x / width, y / aspect / height];

  // A capture that was ended early keeps the size of the whole frame.
  const sameLines = headerNumber(scan.get('Samps/line')) === width;
  const planned = sameLines ? headerNumber(scan.get('Lines')) : NaN;
  return [x / width, y / (planned > height ? planned : height)];
}
