/* Runs the engine on its runtime, and hands over what Node would lose or misread. engine/host/node/handover.ts reads it. */
#include "launcher.h"

#define DESCRIPTOR_LIMIT 256

/* The lines of the file launcher.txt beside this program, which is in UTF-8. */
struct Settings {
  /* The program that runs JavaScript. */
  wchar_t *runtime;
  /* The folder of the scripts, which may be relative to ours. */
  wchar_t *scripts;
  /* "node" or "electron". */
  wchar_t *kind;
};

static wchar_t *read_line(FILE *file) {
  static char bytes[3 * LONGEST_TEXT];
  if (!fgets(bytes, sizeof bytes, file)) return NULL;
  bytes[strcspn(bytes, "\r\n")] = '\0';
  int size = (int)strlen(bytes) + 1;
  wchar_t *line = allocate((size_t)size, sizeof *line);
  MultiByteToWideChar(CP_UTF8, 0, bytes, -1, line, size);
  return line;
}

static bool read_settings(const wchar_t *path, struct Settings *settings) {
  FILE *file = _wfopen(path, L"rb");
  if (!file) return false;
  settings->runtime = read_line(file);
  settings->scripts = read_line(file);
  settings->kind = read_line(file);
  fclose(file);
  return settings->kind != NULL;
}

/* In UTF-8, with %XX for each byte beyond ASCII. */
static wchar_t *escaped(const wchar_t *text) {
  const unsigned char *byte = (const unsigned char *)in_utf8(text);
  wchar_t *result = allocate(3 * strlen((const char *)byte) + 1, sizeof *result);
  for (wchar_t *end = result; *byte; byte++) {
    if (*byte > 127 || *byte == '%') {
      end += _snwprintf(end, 4, L"%%%02X", *byte);
    } else {
      *end++ = *byte;
    }
  }
  return result;
}

/* Node acts on --env-file wherever it stands. The character 1 marks an escaped argument. */
static const wchar_t *protected_argument(const wchar_t *argument) {
  bool is_safe = argument[0] != L'\1' && !starts_with(argument, L"--env-file");
  return is_safe ? argument : joined(L"\1", escaped(argument), L"");
}

/* Backslashes count double only before a quote, and so also before the closing one. */
static const wchar_t *quoted(const wchar_t *word) {
  if (*word && !wcspbrk(word, L" \t\n\v\"")) return word;
  wchar_t *result = allocate(2 * wcslen(word) + 3, sizeof *result);
  wchar_t *end = result;
  size_t backslashes = 0;
  *end++ = L'"';
  for (; *word; word++) {
    if (*word == L'"') {
      wmemset(end, L'\\', backslashes + 1);
      end += backslashes + 1;
    }
    backslashes = *word == L'\\' ? backslashes + 1 : 0;
    *end++ = *word;
  }
  wmemset(end, L'\\', backslashes);
  end[backslashes] = L'"';
  return result;
}

/* What follows the runtime's name on its command line. */
static wchar_t *command_tail(const wchar_t *script, wchar_t **arguments) {
  wchar_t *line = joined(L" ", quoted(script), L"");
  for (; *arguments; arguments++) {
    wchar_t *longer = joined(line, L" ", quoted(protected_argument(*arguments)));
    free(line);
    line = longer;
  }
  return line;
}

/* NULL if it is not set. */
static wchar_t *variable(const wchar_t *name) {
  DWORD size = GetEnvironmentVariableW(name, NULL, 0);
  if (size == 0) return NULL;
  wchar_t *value = allocate(size, sizeof *value);
  GetEnvironmentVariableW(name, value, size);
  return value;
}

/* For a setting that is meant for the project's programs, and that would change or break the runtime. */
static void withhold(const wchar_t *name, const wchar_t *carrier) {
  const wchar_t *value = variable(name);
  if (!value) return;
  SetEnvironmentVariableW(carrier, escaped(joined(name, L"=", value)));
  SetEnvironmentVariableW(name, NULL);
}

/* A C library hands down its descriptors as a count, a byte of flags for each, and then their handles. */
static wchar_t *open_descriptors(const STARTUPINFOW *start) {
  const BYTE is_open = 1;
  wchar_t *list = allocate(4 * DESCRIPTOR_LIMIT, sizeof *list);
  wchar_t *end = list;
  unsigned count = 0;
  if (!start->lpReserved2 || start->cbReserved2 < sizeof count) return list;
  memcpy(&count, start->lpReserved2, sizeof count);
  if (count > start->cbReserved2 - sizeof count) return list;
  const BYTE *flags = start->lpReserved2 + sizeof count;
  for (unsigned descriptor = 3; descriptor < count && descriptor < DESCRIPTOR_LIMIT; descriptor++) {
    if (flags[descriptor] & is_open) end += _snwprintf(end, 5, L"%u ", descriptor);
  }
  return list;
}

/* The engine hears Ctrl+C too, and decides. Unlike ignoring the key, a handler is not inherited. */
static BOOL WINAPI outlast_interruption(DWORD event) {
  return event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT;
}

/* Whoever ends this program means the engine. Its own children stay outside the job. */
static void end_with_us(HANDLE process) {
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits;
  ZeroMemory(&limits, sizeof limits);
  limits.BasicLimitInformation.LimitFlags =
      JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_BREAKAWAY_OK | JOB_OBJECT_LIMIT_SILENT_BREAKAWAY_OK;
  HANDLE job = CreateJobObjectW(NULL, NULL);
  SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
  AssignProcessToJobObject(job, process);
}

/* False if the runtime does not start. */
static bool run(const wchar_t *runtime, const wchar_t *tail, STARTUPINFOW *start, DWORD *code) {
  PROCESS_INFORMATION child;
  wchar_t *line = joined(quoted(runtime), tail, L"");
  if (!CreateProcessW(runtime, line, NULL, NULL, TRUE, CREATE_SUSPENDED, NULL, NULL, start, &child)) return false;
  end_with_us(child.hProcess);
  SetConsoleCtrlHandler(outlast_interruption, TRUE);
  ResumeThread(child.hThread);
  WaitForSingleObject(child.hProcess, INFINITE);
  GetExitCodeProcess(child.hProcess, code);
  return true;
}

/* Windows would look in the working folder first, which is a project's. */
static const wchar_t *node_on_path(void) {
  static wchar_t found[LONGEST_TEXT];
  const wchar_t *folders = variable(L"PATH");
  return folders && *folders && SearchPathW(folders, L"node.exe", NULL, LONGEST_TEXT, found, NULL) ? found : NULL;
}

static DWORD complain(const wchar_t *cause, const wchar_t *path, const wchar_t *remedy) {
  print(STD_ERROR_HANDLE, joined(joined(cause, L"\n  ", path), L"\n", remedy));
  return 1;
}

static bool is_absolute(const wchar_t *path) {
  return path[0] == L'\\' || path[0] == L'/' || (path[0] && path[1] == L':');
}

DWORD run_engine(const wchar_t *folder, const wchar_t *script, wchar_t **arguments) {
  struct Settings settings;
  const wchar_t *settings_file = joined(folder, L"\\", L"launcher.txt");
  if (!read_settings(settings_file, &settings)) {
    return complain(L"Mortise cannot read", settings_file, L"Install Mortise again.\n");
  }
  bool is_electron = equals(settings.kind, L"electron");
  const wchar_t *scripts = is_absolute(settings.scripts) ? settings.scripts : joined(folder, L"\\", settings.scripts);
  const wchar_t *tail = command_tail(joined(scripts, L"\\", script), arguments);

  /* Electron is no console program, so it gets the standard handles only if they are named. */
  STARTUPINFOW start;
  GetStartupInfoW(&start);
  start.dwFlags = STARTF_USESTDHANDLES;
  start.lpReserved = NULL;
  start.hStdInput = GetStdHandle(STD_INPUT_HANDLE);
  start.hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE);
  start.hStdError = GetStdHandle(STD_ERROR_HANDLE);

  withhold(L"NODE_OPTIONS", L"MORTISE_HELD_0");
  withhold(L"ELECTRON_RUN_AS_NODE", L"MORTISE_HELD_1");
  SetEnvironmentVariableW(L"MORTISE_DESCRIPTORS", open_descriptors(&start));
  if (is_electron) {
    SetEnvironmentVariableW(L"ELECTRON_RUN_AS_NODE", L"1");
    SetEnvironmentVariableW(L"MORTISE_COMMAND_DIRECTORY", folder);
  }

  DWORD code = 1;
  if (run(settings.runtime, tail, &start, &code)) return code;
  DWORD error = GetLastError();
  if (error == ERROR_FILENAME_EXCED_RANGE) {
    return complain(L"The command line is too long for Mortise's runtime:", settings.runtime, L"Shorten it.\n");
  }
  /* Node has been upgraded or moved. */
  const wchar_t *other = is_electron ? NULL : node_on_path();
  if (other && run(other, tail, &start, &code)) return code;
  wchar_t cause[80];
  _snwprintf(cause, sizeof cause / sizeof *cause, L"Mortise cannot start its runtime (Windows error %lu):", error);
  const wchar_t *remedy = is_electron ? L"Start the Mortise application once, so that it records its new place.\n"
                                      : L"Put Node on PATH, or install Mortise again.\n";
  return complain(cause, settings.runtime, remedy);
}
