/* Takes one path on each line of input, and prints for each a JSON list of [section, key, string, integer]. */
#include <stdio.h>
#include <string.h>
#include <wchar.h>
#include <windows.h>

#define CAPACITY 32768

static void print_string(const wchar_t *text) {
  putchar('"');
  for (; *text; text++) printf("\\u%04x", *text);
  printf("\",");
}

static void print_file(const wchar_t *path) {
  static wchar_t sections[CAPACITY], lines[CAPACITY], value[CAPACITY];
  const wchar_t *missing = L"<missing>";
  const char *separator = "";

  putchar('[');
  ZeroMemory(sections, sizeof sections);
  GetPrivateProfileStringW(NULL, NULL, L"", sections, CAPACITY, path);
  for (const wchar_t *section = sections; *section; section += wcslen(section) + 1) {
    /* The keys come from whole lines, since a line that starts with = cuts the list of names short. */
    DWORD length = GetPrivateProfileSectionW(section, lines, CAPACITY, path);
    for (wchar_t *key = lines, *next; key < lines + length; key = next) {
      next = key + wcslen(key) + 1;
      key[wcscspn(key, L"=")] = L'\0';
      GetPrivateProfileStringW(section, key, missing, value, CAPACITY, path);
      if (!*key || wcscmp(value, missing) == 0) continue;
      printf("%s[", separator);
      print_string(section);
      print_string(key);
      print_string(value);
      printf("%d]", (int)GetPrivateProfileIntW(section, key, -1, path));
      separator = ",";
    }
  }
  puts("]");
}

int main(void) {
  char line[4096];
  wchar_t path[4096];

  while (fgets(line, sizeof line, stdin)) {
    line[strcspn(line, "\r\n")] = '\0';
    MultiByteToWideChar(CP_UTF8, 0, line, -1, path, ARRAYSIZE(path));
    print_file(path);
  }
  return 0;
}
