// Turns the CPACK_NSIS_* settings into the lines that the standard template has a place for.
// Their values may hold NSIS code, such as $INSTDIR, so they are not escaped.
import { FatalError } from '../../language/errors.ts';
import type { PackageJob } from '../job.ts';
import { withBackslashes } from './script-text.ts';

function choice({ variables }: PackageJob, name: string, allowed: readonly string[]): string | undefined {
  const value = variables.get(name) || undefined;
  if (value === undefined || allowed.includes(value)) return value;
  throw new FatalError(`${name} takes ${allowed.join(', ')}, not "${value}".`);
}

function programFolderOf({ variables }: PackageJob): string {
  return `$INSTDIR\\${withBackslashes(variables.get('CPACK_NSIS_EXECUTABLES_DIRECTORY') || 'bin')}`;
}

/** The pages and their pictures. */
export function appearanceCode(job: PackageJob): Record<string, string[]> {
  const { variables } = job;
  const line = (name: string, make: (value: string) => string): string[] => {
    const value = variables.get(name);
    return value ? [make(value)] : [];
  };
  const picture = (name: string, symbol: string): string[] =>
    line(name, (path) => `!define ${symbol} "${withBackslashes(path)}"`);
  const header = variables.get('CPACK_NSIS_MUI_HEADERIMAGE') ? 'CPACK_NSIS_MUI_HEADERIMAGE' : 'CPACK_PACKAGE_ICON';
  const trim = choice(job, 'CPACK_NSIS_BRANDING_TEXT_TRIM_POSITION', ['LEFT', 'CENTER', 'RIGHT']) ?? 'LEFT';
  // Only Windows' own makensis can measure the text.
  const trimming = job.host.paths.windows ? `/TRIM${trim} ` : '';
  const check = choice(job, 'CPACK_NSIS_CRC_CHECK', ['on', 'off', 'force']);
  const licence = line(
    'CPACK_RESOURCE_FILE_LICENSE',
    (path) => `!insertmacro MUI_PAGE_LICENSE "${withBackslashes(path)}"`,
  );
  // prettier-ignore
  return {
    CPACK_NSIS_INSTALLER_MUI_ICON_CODE: [...picture('CPACK_NSIS_MUI_ICON', 'MUI_ICON'), ...picture('CPACK_NSIS_MUI_UNIICON', 'MUI_UNICON')],
    CPACK_NSIS_INSTALLER_ICON_CODE: picture(header, 'MUI_HEADERIMAGE_BITMAP'),
    CPACK_NSIS_INSTALLER_MUI_WELCOMEFINISH_CODE: picture('CPACK_NSIS_MUI_WELCOMEFINISHPAGE_BITMAP', 'MUI_WELCOMEFINISHPAGE_BITMAP'),
    CPACK_NSIS_INSTALLER_MUI_UNWELCOMEFINISH_CODE: picture('CPACK_NSIS_MUI_UNWELCOMEFINISHPAGE_BITMAP', 'MUI_UNWELCOMEFINISHPAGE_BITMAP'),
    CPACK_NSIS_INSTALLER_MUI_FINISHPAGE_RUN_CODE: line('CPACK_NSIS_MUI_FINISHPAGE_RUN', (name) => `!define MUI_FINISHPAGE_RUN "${programFolderOf(job)}\\${name}"`),
    CPACK_NSIS_INSTALLER_WELCOME_TITLE_CODE: line('CPACK_NSIS_WELCOME_TITLE', (title) => `!define MUI_WELCOMEPAGE_TITLE "${title}"`),
    CPACK_NSIS_INSTALLER_WELCOME_TITLE_3LINES_CODE: line('CPACK_NSIS_WELCOME_TITLE_3LINES', () => '!define MUI_WELCOMEPAGE_TITLE_3LINES'),
    CPACK_NSIS_INSTALLER_FINISH_TITLE_CODE: line('CPACK_NSIS_FINISH_TITLE', (title) => `!define MUI_FINISHPAGE_TITLE "${title}"`),
    CPACK_NSIS_INSTALLER_FINISH_TITLE_3LINES_CODE: line('CPACK_NSIS_FINISH_TITLE_3LINES', () => '!define MUI_FINISHPAGE_TITLE_3LINES'),
    CPACK_NSIS_MANIFEST_DPI_AWARE_CODE: line('CPACK_NSIS_MANIFEST_DPI_AWARE', () => 'ManifestDPIAware true'),
    CPACK_NSIS_BRANDING_TEXT_CODE: line('CPACK_NSIS_BRANDING_TEXT', (text) => `BrandingText ${trimming}"${text}"`),
    CPACK_NSIS_CRC_CHECK_CODE: check ? [`CRCCheck ${check}`] : [],
    CPACK_NSIS_LICENSE_PAGE: variables.get('CPACK_NSIS_IGNORE_LICENSE_PAGE') ? [] : licence,
  };
}

/** The entries of the Start menu and the desktop. */
export function shortcutCode(job: PackageJob): Record<string, string[]> {
  const { variables } = job;
  const create: string[] = [];
  const remove: string[] = [];
  const addToMenu = (file: string, command: string, rest: string): void => {
    create.push(`${command} "$SMPROGRAMS\\$STARTMENU_FOLDER\\${file}" ${rest}`);
    remove.push(`Delete "$SMPROGRAMS\\$MUI_TEMP\\${file}"`);
  };
  for (const [name, label] of job.tuples('CPACK_PACKAGE_EXECUTABLES', 2)) {
    const program = `"${programFolderOf(job)}\\${name}.exe"`;
    addToMenu(`${label}.lnk`, 'CreateShortCut', program);
    if (!variables.list('CPACK_CREATE_DESKTOP_LINKS').includes(name!)) continue;
    const ifWanted = 'StrCmp "$INSTALL_DESKTOP" "1" 0 +2';
    create.push(ifWanted, `CreateShortCut "$DESKTOP\\${label}.lnk" ${program}`);
    remove.push(ifWanted, `Delete "$DESKTOP\\${label}.lnk"`);
  }
  for (const [link, label] of job.tuples('CPACK_NSIS_MENU_LINKS', 2)) {
    const isUrl = /^(?:mailto:|(?:ftps?|https?|news):\/\/)/.test(link!);
    if (isUrl) addToMenu(`${label}.url`, 'WriteINIStr', `"InternetShortcut" "URL" "${link}"`);
    else addToMenu(`${label}.lnk`, 'CreateShortCut', `"$INSTDIR\\${withBackslashes(link!)}"`);
  }
  return { CPACK_NSIS_CREATE_ICONS: create, CPACK_NSIS_DELETE_ICONS: remove };
}
