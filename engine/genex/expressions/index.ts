// The table of generator expressions.
import type { ExpressionTable } from '../expression.ts';
import { artifactExpressions } from './artifacts.ts';
import { linkExpressions } from './linking.ts';
import { logicExpressions } from './logic.ts';
import { targetExpressions } from './targets.ts';
import { toolchainExpressions } from './toolchain.ts';

export const expressions: ExpressionTable = {
  ...logicExpressions,
  ...toolchainExpressions,
  ...linkExpressions,
  ...targetExpressions,
  ...artifactExpressions,
};
