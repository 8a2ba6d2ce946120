// What the stand-in's Windows programs share.
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <windows.h>

#define LONGEST 32768

/** The command line after the program's name, as it was written. */
static inline const wchar_t *own_arguments(void) {
  const wchar_t *at = GetCommandLineW();
  for (int is_quoted = 0; *at && (is_quoted || *at != L' '); at++)
    if (*at == L'"') is_quoted = !is_quoted;
  return at;
}

/** The path of `name` in this program's folder. */
static inline wchar_t *beside_self(const wchar_t *name) {
  wchar_t *path = calloc(LONGEST, sizeof *path);
  GetModuleFileNameW(NULL, path, LONGEST);
  wcscpy(wcsrchr(path, L'\\') + 1, name);
  return path;
}

/** Returns whether there is such a file. */
static inline int print_file(const wchar_t *path, FILE *stream) {
  FILE *file = _wfopen(path, L"rb");
  if (!file) return 0;
  _setmode(_fileno(stream), _O_BINARY);
  char piece[4096];
  for (size_t length; (length = fread(piece, 1, sizeof piece, file)) > 0;) fwrite(piece, 1, length, stream);
  fclose(file);
  return 1;
}

/** Ends this program if the other cannot start. Wine gives no handle for a Linux program. */
static inline HANDLE start(wchar_t *command) {
  STARTUPINFOW startup = {.cb = sizeof startup};
  PROCESS_INFORMATION process;
  if (CreateProcessW(NULL, command, NULL, NULL, TRUE, 0, NULL, NULL, &startup, &process)) return process.hProcess;
  fprintf(stderr, "Error %lu when starting %ls\n", GetLastError(), command);
  exit(1);
}

static inline int exit_code_of(HANDLE process) {
  DWORD code;
  WaitForSingleObject(process, INFINITE);
  GetExitCodeProcess(process, &code);
  return code;
}
