// vswhere.exe: prints the list beside it. As the real one, it leaves out the Build Tools unless it is given -products.
#include "common.h"

int main(void) {
  const wchar_t *list = wcsstr(own_arguments(), L"-products") ? L"all-products.json" : L"usual-products.json";
  return !print_file(beside_self(list), stdout);
}
