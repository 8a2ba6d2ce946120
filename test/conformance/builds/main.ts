// `npm run compare:builds`: builds random projects with Mortise and with CMake. docs/compatibility.md gives the method.
import fs from 'node:fs';
import os from 'node:os';
import { tryProject } from './trial.ts';

const [first = 1, count = 30] = process.argv
  .slice(2)
  .filter((word) => word !== '--')
  .map(Number);
const totals = { projects: 0, faults: 0, agreed: 0, better: 0 };
for (let seed = first; seed < first + count; seed++) {
  const work = fs.realpathSync(fs.mkdtempSync(`${os.tmpdir()}/mortise-builds-`));
  const { agreed, better, fault, sharedFailure } = tryProject(seed, work);
  if (fault) console.log(`${fault}\nThe project is kept in ${work}`);
  else fs.rmSync(work, { recursive: true });
  if (sharedFailure) console.log(sharedFailure);
  totals.projects++;
  totals.faults += fault ? 1 : 0;
  totals.agreed += agreed;
  totals.better += better;
  console.log(
    `${totals.projects} projects, ${totals.faults} with a fault; ` +
      `${totals.agreed} builds right with both, ${totals.better} with Mortise alone`,
  );
}
process.exitCode = totals.faults > 0 ? 1 : 0;
