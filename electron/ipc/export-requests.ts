import { z } from 'zod';
import { bytes, channel, picture, texts } from './shapes.ts';
import { IMAGE_FORMATS, type ImageFormat } from './types.ts';

const cell = z.union([z.string(), z.custom<number>((value) => typeof value === 'number')]);

const report = z.object({
  title: z.string(),
  subtitle: z.string(),
  verdict: z.string(),
  headline: z.string(),
  warnings: texts,
  notes: texts,
  figures: z.array(z.object({ caption: z.string(), png: bytes })),
  tables: z.array(z.object({ title: z.string(), headings: texts, rows: z.array(texts) })),
  settings: z.array(z.tuple([z.string(), z.string()])),
  methods: z.string(),
});

export const EXPORT_REQUESTS = {
  exportView: picture.extend({ format: z.enum(Object.keys(IMAGE_FORMATS) as ImageFormat[]) }),
  exportTable: channel.extend({
    name: z.string(),
    columns: z.array(z.string()),
    rows: z.array(z.array(cell)),
  }),
  exportFigure: channel.extend({ name: z.string(), png: bytes }),
  exportReport: channel.extend({ format: z.enum(['pdf', 'html']), report }),
};

export interface ExportReplies {
  exportView: string | null;
  exportTable: string | null;
  exportFigure: string | null;
  exportReport: string | null;
}
