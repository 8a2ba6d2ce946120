// Validates a question about the build tree.
import * as z from 'zod';
import type { Question } from './explanations.ts';
import { text } from './schemas.ts';

const optional = text.optional();

export const questionSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('why'), subject: text.min(1, 'cannot be empty'), configuration: optional }),
  z.object({ kind: z.literal('whatIf'), configuration: optional }),
  z.object({ kind: z.literal('compare'), other: text, configuration: optional }),
  z.object({ kind: z.literal('graph'), configuration: optional }),
  z.object({ kind: z.literal('target'), name: text, configuration: optional }),
  z.object({ kind: z.literal('expression'), text, target: optional, language: optional, configuration: optional }),
  z.object({ kind: z.literal('timeline'), of: z.enum(['lastConfigure', 'everyCommand', 'lastBuild']) }),
  z.object({ kind: z.literal('advice'), sourceDirectory: optional, generator: optional }),
]) satisfies z.ZodType<Question>;
