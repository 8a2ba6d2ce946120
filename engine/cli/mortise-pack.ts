// The `mortise-pack` program, which takes cpack's command line.
import { runProgram } from './console.ts';
import { packUsage, runPack } from './pack.ts';
import { answerQuestion } from './questions.ts';

void runProgram(async (host, args) => (await answerQuestion(host, 'cpack', args, packUsage)) ?? runPack(host, args));
