// MSBuild.exe: starts the real MSBuild of the .NET SDK, which DOTNET and MSBUILD name, with the stand-in C++ targets.
#include "common.h"

int main(void) {
  SetEnvironmentVariableW(L"VCTargetsPath", beside_self(L"..\\..\\..\\Microsoft\\VC\\Current\\"));
  SetEnvironmentVariableW(L"DOTNET_SYSTEM_GLOBALIZATION_INVARIANT", L"1");
  SetEnvironmentVariableW(L"MSBUILDDISABLENODEREUSE", L"1");
  // Visual Studio's own MSBuild has the classic logger only.
  SetEnvironmentVariableW(L"MSBUILDTERMINALLOGGER", L"off");
  static wchar_t command[LONGEST];
  _snwprintf(command, LONGEST, L"\"%ls\" \"%ls\"%ls", DOTNET, MSBUILD, own_arguments());
  return exit_code_of(start(command));
}
