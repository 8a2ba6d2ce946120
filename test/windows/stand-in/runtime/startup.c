// What msvcrt.lib holds beside imports: the entry points, and the symbols that compiled code expects.
// It is compiled once for each PART, so that a program with main() needs no WinMain().
#pragma comment(lib, "ucrt.lib")
#pragma comment(lib, "mingwex.lib")
#pragma comment(lib, "kernel32.lib")

typedef void (*Constructor)(void);
void run_constructors(void);
void exit(int code);

#if PART == 0
int _fltused = 1;
unsigned long long __security_cookie = 0x2b992ddfa232;
void __security_check_cookie(unsigned long long cookie) {}

// It would touch each page of a large stack frame. Wine commits the whole stack.
__asm__(".globl __chkstk, ___chkstk_ms\n__chkstk:\n___chkstk_ms:\nret");

int _crt_atexit(void (*function)(void));
int atexit(void (*function)(void)) { return _crt_atexit(function); }

// The linker sorts the sections by name, which puts those of the compiler, .CRT$XCU, between these two.
#pragma section(".CRT$XCA", read)
#pragma section(".CRT$XCZ", read)
__declspec(allocate(".CRT$XCA")) Constructor first_constructor[] = {0};
__declspec(allocate(".CRT$XCZ")) Constructor last_constructor[] = {0};
void _initterm(Constructor *first, Constructor *last);
void run_constructors(void) { _initterm(first_constructor, last_constructor); }

#elif PART == 1
int main(int count, char **words);
int _configure_narrow_argv(int mode);
int *__p___argc(void);
char ***__p___argv(void);

void mainCRTStartup(void) {
  _configure_narrow_argv(1);
  run_constructors();
  exit(main(*__p___argc(), *__p___argv()));
}

#elif PART == 2
int WinMain(void *module, void *previous, char *command_line, int show);
void *GetModuleHandleA(const char *name);
char *_get_narrow_winmain_command_line(void);

void WinMainCRTStartup(void) {
  run_constructors();
  exit(WinMain(GetModuleHandleA(0), 0, _get_narrow_winmain_command_line(), 1));
}

#else
__attribute__((weak)) int DllMain(void *module, unsigned long reason, void *reserved) { return 1; }

int _DllMainCRTStartup(void *module, unsigned long reason, void *reserved) {
  const unsigned long process_attach = 1;
  if (reason == process_attach) run_constructors();
  return DllMain(module, reason, reserved);
}
#endif
