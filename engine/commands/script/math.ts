// math().
import { calculate } from '../../language/arithmetic.ts';
import { CommandError } from '../../language/errors.ts';
import { dispatcher, form } from './subcommands.ts';

const expression = form('math(EXPR <out> <expression> [OUTPUT_FORMAT DECIMAL|HEXADECIMAL])', (engine, args) => {
  const format = args.length === 3 ? 'DECIMAL' : args[3] === 'OUTPUT_FORMAT' ? args[4] : undefined;
  if (format !== 'DECIMAL' && format !== 'HEXADECIMAL') {
    throw new CommandError('Only OUTPUT_FORMAT DECIMAL or OUTPUT_FORMAT HEXADECIMAL may follow the expression.');
  }
  const value = calculate(args[2]!, (skipped) =>
    engine.warning(`"${skipped}" means nothing in an expression, and is ignored.`, 'author'),
  );
  const text = format === 'DECIMAL' ? String(value) : `0x${BigInt.asUintN(64, BigInt(value)).toString(16)}`;
  engine.variables.set(args[1]!, text);
});

export const math = dispatcher('math', { EXPR: expression });
