import type { CommandTable } from '../../model/engine.ts';

export const toolchainCommands: CommandTable = {};
