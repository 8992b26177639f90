import { z } from 'zod';
import { version1ReportSchema } from './result-schema.ts';
import { migrateReport } from './version-1.ts';

/**
 * Entry k reads a document of version k + 1 and gives one of the next. Each looks only at the parts
 * that it changes; today's schema checks the whole at the end of the chain.
 */
export const MIGRATIONS: z.ZodType<object>[] = [
  z.looseObject({
    terraces: z
      .looseObject({
        result: z.looseObject({ report: version1ReportSchema.transform(migrateReport) }).optional(),
      })
      .optional(),
  }),
];
