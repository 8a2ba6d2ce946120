/* Chooses between the launcher's two jobs. */
#include "launcher.h"

#include <shellapi.h>

/* The script behind each of the launcher's names. */
static const wchar_t *script_for(const wchar_t *name) {
  if (!_wcsicmp(name, L"ctest.exe") || !_wcsicmp(name, L"mortise-test.exe")) return L"mortise-test";
  if (!_wcsicmp(name, L"cpack.exe") || !_wcsicmp(name, L"mortise-pack.exe")) return L"mortise-pack";
  return L"mortise";
}

/* The C libraries differ over quotes and wildcards, so the system splits the line. The list ends with NULL. */
static wchar_t **own_arguments(void) {
  int count = 0;
  wchar_t **words = CommandLineToArgvW(GetCommandLineW(), &count);
  if (!words) abort();
  wchar_t **arguments = allocate((size_t)count + 1, sizeof *arguments);
  for (int index = 1; index < count; index++) arguments[index - 1] = words[index];
  return arguments;
}

/* This program's file, past any link to it, and with no short name such as MORTIS~1.EXE. */
static wchar_t *own_path(void) {
  static wchar_t path[LONGEST_TEXT];
  GetModuleFileNameW(NULL, path, LONGEST_TEXT);
  GetLongPathNameW(path, path, LONGEST_TEXT);
  if (!(GetFileAttributesW(path) & FILE_ATTRIBUTE_REPARSE_POINT)) return path;
  HANDLE file = CreateFileW(path, 0, FILE_SHARE_READ, NULL, OPEN_EXISTING, 0, NULL);
  GetFinalPathNameByHandleW(file, path, LONGEST_TEXT, 0);
  CloseHandle(file);
  if (starts_with(path, L"\\\\?\\UNC\\")) return joined(L"\\\\", path + 8, L"");
  return starts_with(path, L"\\\\?\\") ? path + 4 : path;
}

int main(void) {
  wchar_t *folder = own_path();
  wchar_t *name = wcsrchr(folder, L'\\');
  if (!name) abort();
  *name++ = L'\0';
  const wchar_t *script = script_for(name);
  wchar_t **arguments = own_arguments();
  if (equals(script, L"mortise") && arguments[0] && equals(arguments[0], L"-E") && arguments[1]) {
    int code = run_tool(arguments + 1);
    if (code != LEFT_TO_ENGINE) return code;
  }
  return (int)run_engine(folder, script, arguments);
}
