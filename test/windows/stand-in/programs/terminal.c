// terminal.exe COLUMNS ROWS COMMAND...: runs the command in Wine's pseudo-console, and prints what that draws.
// node-pty cannot do so here: Wine's console needs overlapped pipes, and gives no standard streams to its children.
#include "common.h"

#define INSIDE L" --inside "

static HANDLE drawn;

static DWORD WINAPI copy_output(void *unused) {
  char piece[4096];
  for (DWORD length; ReadFile(drawn, piece, sizeof piece, &length, NULL);)
    WriteFile(GetStdHandle(STD_OUTPUT_HANDLE), piece, length, &length, NULL);
  return 0;
}

/** Returns the console's end. */
static HANDLE make_pipe(const wchar_t *purpose, HANDLE *own_end) {
  wchar_t name[MAX_PATH];
  _snwprintf(name, MAX_PATH, L"\\\\.\\pipe\\terminal-%ls-%lu", purpose, GetCurrentProcessId());
  SECURITY_ATTRIBUTES inherited = {sizeof inherited, NULL, TRUE};
  HANDLE end = CreateNamedPipeW(name, PIPE_ACCESS_DUPLEX | FILE_FLAG_OVERLAPPED, 0, 1, 4096, 4096, 0, &inherited);
  *own_end = CreateFileW(name, GENERIC_READ | GENERIC_WRITE, 0, NULL, OPEN_EXISTING, 0, NULL);
  return end;
}

/** The first program in the console gives the command its standard streams. */
static int run_inside(wchar_t *command) {
  SECURITY_ATTRIBUTES inherited = {sizeof inherited, NULL, TRUE};
  const DWORD access = GENERIC_READ | GENERIC_WRITE;
  const DWORD sharing = FILE_SHARE_READ | FILE_SHARE_WRITE;
  HANDLE output = CreateFileW(L"CONOUT$", access, sharing, &inherited, OPEN_EXISTING, 0, NULL);
  SetStdHandle(STD_INPUT_HANDLE, CreateFileW(L"CONIN$", access, sharing, &inherited, OPEN_EXISTING, 0, NULL));
  SetStdHandle(STD_OUTPUT_HANDLE, output);
  SetStdHandle(STD_ERROR_HANDLE, output);
  return exit_code_of(start(command));
}

int main(void) {
  if (!wcsncmp(own_arguments(), INSIDE, wcslen(INSIDE))) return run_inside(_wcsdup(own_arguments() + wcslen(INSIDE)));
  wchar_t *command;
  COORD size;
  size.X = wcstol(own_arguments(), &command, 10);
  size.Y = wcstol(command, &command, 10);

  HANDLE typed;
  HANDLE input = make_pipe(L"input", &typed);
  HANDLE output = make_pipe(L"output", &drawn);
  HPCON console;
  if (FAILED(CreatePseudoConsole(size, input, output, 0, &console))) {
    puts("There is no pseudo-console.");
    return 1;
  }
  CloseHandle(output);
  HANDLE copier = CreateThread(NULL, 0, copy_output, NULL, 0, NULL);

  SIZE_T length = 0;
  InitializeProcThreadAttributeList(NULL, 1, 0, &length);
  STARTUPINFOEXW startup = {.StartupInfo.cb = sizeof startup, .lpAttributeList = malloc(length)};
  InitializeProcThreadAttributeList(startup.lpAttributeList, 1, 0, &length);
  const DWORD_PTR attribute = PROC_THREAD_ATTRIBUTE_PSEUDOCONSOLE;
  UpdateProcThreadAttribute(startup.lpAttributeList, 0, attribute, console, sizeof console, NULL, NULL);
  PROCESS_INFORMATION process;
  const DWORD flags = EXTENDED_STARTUPINFO_PRESENT;
  static wchar_t inside[LONGEST];
  _snwprintf(inside, LONGEST, L"\"%ls\"%ls%ls", beside_self(L"terminal.exe"), INSIDE, command + 1);
  if (!CreateProcessW(NULL, inside, NULL, NULL, FALSE, flags, NULL, NULL, &startup.StartupInfo, &process)) {
    printf("Error %lu when starting%ls\n", GetLastError(), command);
    return 1;
  }

  const int code = exit_code_of(process.hProcess);
  ClosePseudoConsole(console);
  WaitForSingleObject(copier, 5000);
  return code;
}
