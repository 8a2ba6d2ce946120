// cl.exe, link.exe and the other tools: has the Linux script that SCRIPT names do the work.
// Wine can start a Linux program but cannot wait for one, so the script answers in files, and writes the last when done.
#include "common.h"

#define PATIENCE_MS (10 * 60 * 1000)

static wchar_t answer[MAX_PATH];

static const wchar_t *answer_file(const wchar_t *extension) {
  static wchar_t path[MAX_PATH];
  _snwprintf(path, MAX_PATH, L"%ls.%ls", answer, extension);
  return path;
}

int main(void) {
  static wchar_t self[LONGEST], command[LONGEST], folder[MAX_PATH];
  GetModuleFileNameW(NULL, self, LONGEST);
  GetTempPathW(MAX_PATH, folder);
  GetTempFileNameW(folder, L"rly", 0, answer);
  _snwprintf(command, LONGEST, L"\"%ls\" \"%ls\" \"%ls\"%ls", SCRIPT, answer, self, own_arguments());
  start(command);

  const ULONGLONG deadline = GetTickCount64() + PATIENCE_MS;
  while (GetFileAttributesW(answer_file(L"code")) == INVALID_FILE_ATTRIBUTES) {
    if (GetTickCount64() > deadline) return fprintf(stderr, "No answer from %ls\n", SCRIPT);
    Sleep(10);
  }
  print_file(answer_file(L"out"), stdout);
  print_file(answer_file(L"err"), stderr);
  FILE *file = _wfopen(answer_file(L"code"), L"r");
  int code = 1;
  fscanf(file, "%d", &code);
  fclose(file);

  DeleteFileW(answer_file(L"out"));
  DeleteFileW(answer_file(L"err"));
  DeleteFileW(answer_file(L"code"));
  DeleteFileW(answer);
  return code;
}
