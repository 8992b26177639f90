import { toBase64 } from '../data/base64.ts';
import { escapeHtml } from './html.ts';

export const NO_LOADING = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">`;

/** As the source of an image, an SVG can run nothing and load nothing, and still prints as text. */
export const svgAddress = (svg: string): string =>
  `data:image/svg+xml;base64,${toBase64(new TextEncoder().encode(svg))}`;

/** A page that is cut to a figure, for printing. Its sides are in millimetres. */
export const figurePage = (title: string, svg: string, width: number, height: number): string =>
  `<!doctype html>
<html lang="en">
<meta charset="utf-8">
${NO_LOADING}
<title>${escapeHtml(title)}</title>
<style>
@page { size: ${width}mm ${height}mm; margin: 0 }
img { position: fixed; left: 0; top: 0; width: ${width}mm; height: ${height}mm }
</style>
<img alt="" src="${svgAddress(svg)}">
</html>
`;
