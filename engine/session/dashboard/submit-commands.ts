// ctest_submit() and ctest_upload().
import { lowerCase } from '../../host/bytes.ts';
import { CommandError } from '../../language/errors.ts';
import { Signature } from '../../language/signature.ts';
import { writeNotes, writeUploads } from '../../testing/dashboard/attachments.ts';
import type { Dashboard } from '../../testing/dashboard/dashboard.ts';
import { uploadData } from '../../testing/dashboard/data-upload.ts';
import { allParts, submit, type Part, type Receipt } from '../../testing/dashboard/submit.ts';
import { commonKeywords, outcomeOf, type ScriptCommand, type ScriptState } from './script-state.ts';

const signature = new Signature({
  ...commonKeywords,
  PARTS: 'optional-list',
  SUBMIT_URL: 'value',
  BUILD_ID: 'value',
  HTTPHEADER: 'list',
  RETRY_COUNT: 'value',
  RETRY_DELAY: 'value',
  FILES: 'optional-list',
  CDASH_UPLOAD: 'value',
  CDASH_UPLOAD_TYPE: 'value',
});
type Options = ReturnType<typeof signature.parse>;

function partNamed(name: string): Part {
  const part = allParts.find((each) => lowerCase(each) === lowerCase(name));
  if (!part) throw new CommandError(`"${name}" is no part of a dashboard. There are ${allParts.join(', ')}.`);
  return part;
}

function dashboardFor(state: ScriptState, options: Options): Dashboard {
  const { variables } = state.engine;
  return state.dashboard(options, {
    SubmitURL: options.SUBMIT_URL,
    CTestSubmitRetryCount: options.RETRY_COUNT,
    CTestSubmitRetryDelay: options.RETRY_DELAY,
    TLSVerify: variables.get('CTEST_TLS_VERIFY') ?? variables.get('CMAKE_TLS_VERIFY'),
    TLSVersion: variables.get('CTEST_TLS_VERSION') ?? variables.get('CMAKE_TLS_VERSION'),
  });
}

function send(state: ScriptState, options: Options): Receipt {
  const { variables } = state.engine;
  const absolute = (paths: readonly string[]): string[] => paths.map((path) => state.absolute(path));
  const headers = [...state.choices.headers, ...(options.HTTPHEADER ?? [])];
  const dashboard = dashboardFor(state, options);
  if (options.seen.includes('CDASH_UPLOAD')) {
    if (!options.CDASH_UPLOAD) throw new CommandError('CDASH_UPLOAD needs a file after it.');
    if (options.PARTS || options.FILES) throw new CommandError('CDASH_UPLOAD goes with neither PARTS nor FILES.');
    return uploadData(dashboard, state.absolute(options.CDASH_UPLOAD), options.CDASH_UPLOAD_TYPE ?? '', headers);
  }
  if (options.seen.includes('CDASH_UPLOAD_TYPE')) throw new CommandError('CDASH_UPLOAD_TYPE needs CDASH_UPLOAD.');
  const parts = options.PARTS?.map(partNamed) ?? (options.FILES ? [] : allParts);
  if (parts.includes('Notes'))
    writeNotes(dashboard, absolute([...state.choices.notes, ...variables.list('CTEST_NOTES_FILES')]));
  const extra = parts.includes('ExtraFiles') ? variables.list('CTEST_EXTRA_SUBMIT_FILES') : [];
  return submit(dashboard, { parts, files: absolute([...extra, ...(options.FILES ?? [])]), headers });
}

export const submitFiles: ScriptCommand = (state, args) => {
  state.perform(signature, args, (options) => {
    const { hasSucceeded, buildId } = send(state, options);
    if (options.BUILD_ID) state.engine.variables.set(options.BUILD_ID, buildId);
    return outcomeOf(hasSucceeded ? 0 : -1);
  });
};

const uploadSignature = new Signature({ ...commonKeywords, FILES: 'optional-list' });

export const uploadFiles: ScriptCommand = (state, args) => {
  state.perform(uploadSignature, args, (options) => {
    const paths = (options.FILES ?? []).map((path) => state.absolute(path));
    writeUploads(state.dashboard(options), paths);
    return outcomeOf(0);
  });
};
