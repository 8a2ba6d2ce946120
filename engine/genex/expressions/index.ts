// The table of generator expressions.
import type { ExpressionTable } from '../expression.ts';
import { artifactExpressions } from './artifacts.ts';
import { linkExpressions } from './linking.ts';
import { listExpressions } from './lists.ts';
import { logicExpressions } from './logic.ts';
import { pathExpressions } from './paths.ts';
import { sourceExpressions } from './sources.ts';
import { stringExpressions } from './strings.ts';
import { targetExpressions } from './targets.ts';
import { toolchainExpressions } from './toolchain.ts';

export const expressions: ExpressionTable = {
  ...logicExpressions,
  ...stringExpressions,
  ...listExpressions,
  ...pathExpressions,
  ...sourceExpressions,
  ...toolchainExpressions,
  ...linkExpressions,
  ...targetExpressions,
  ...artifactExpressions,
};
