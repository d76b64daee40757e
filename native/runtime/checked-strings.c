/* The C library's functions on strings, with checks. One that stops at what it finds is checked only that far. */
#define _GNU_SOURCE
#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <time.h>
#include <wchar.h>

#include "checked-calls.h"

static size_t checked_strlen(const char *string) { return datablade_check_string(string); }

static size_t checked_strnlen(const char *string, size_t most) { return datablade_checked_length(string, most); }

/* Copies some bytes and adds a terminator, whose address it gives. */
static char *put(char *to, const char *from, size_t length) {
  datablade_check_write(to, length + 1);
  memmove(to, from, length);
  to[length] = '\0';
  return to + length;
}

static char *checked_stpcpy(char *to, const char *from) { return put(to, from, checked_strlen(from)); }

static char *checked_strcpy(char *to, const char *from) { return checked_stpcpy(to, from), to; }

static char *checked_stpncpy(char *to, const char *from, size_t size) {
  const size_t length = checked_strnlen(from, size);
  datablade_check_write(to, size);
  memmove(to, from, length);
  memset(to + length, 0, size - length);
  return to + length;
}

static char *checked_strncpy(char *to, const char *from, size_t size) { return checked_stpncpy(to, from, size), to; }

static char *checked_strncat(char *to, const char *from, size_t most) {
  char *end = to + checked_strlen(to);
  return put(end, from, checked_strnlen(from, most)), to;
}

static char *checked_strcat(char *to, const char *from) { return checked_strncat(to, from, SIZE_MAX); }

/* Not every C library has these two for us to call. */
static size_t checked_strlcpy(char *to, const char *from, size_t size) {
  const size_t length = checked_strlen(from);
  if (size > 0) put(to, from, length < size ? length : size - 1);
  return length;
}

static size_t checked_strlcat(char *to, const char *from, size_t size) {
  const size_t used = checked_strnlen(to, size);
  return used + checked_strlcpy(to + used, from, size - used);
}

static char *checked_strndup(const char *from, size_t most) { return strndup(from, checked_strnlen(from, most)); }

static char *checked_strdup(const char *from) { return checked_strndup(from, SIZE_MAX); }

static int checked_strcmp(const char *a, const char *b) {
  datablade_check_comparison(a, b, SIZE_MAX, NULL);
  return strcmp(a, b);
}

static int checked_strncmp(const char *a, const char *b, size_t most) {
  datablade_check_comparison(a, b, most, NULL);
  return strncmp(a, b, most);
}

static int checked_strcasecmp(const char *a, const char *b) {
  datablade_check_comparison(a, b, SIZE_MAX, tolower);
  return strcasecmp(a, b);
}

static int checked_strncasecmp(const char *a, const char *b, size_t most) {
  datablade_check_comparison(a, b, most, tolower);
  return strncasecmp(a, b, most);
}

static int checked_strcoll(const char *a, const char *b) {
  checked_strlen(a);
  checked_strlen(b);
  return strcoll(a, b);
}

static size_t checked_strxfrm(char *to, const char *from, size_t size) {
  size_t needed;
  checked_strlen(from);
  needed = strxfrm(NULL, from, 0) + 1;
  datablade_check_write(to, needed < size ? needed : size);
  return strxfrm(to, from, size);
}

/* Checks what a search has read: up to the end of its match, or else all of the string. */
static char *searched(const char *string, const char *match, size_t match_length) {
  if (match) datablade_check_read(string, (size_t)(match - string) + match_length);
  else if (datablade_room(string) != DATABLADE_UNCHECKED) checked_strlen(string);
  return (char *)match;
}

static char *checked_strchr(const char *string, int byte) { return searched(string, strchr(string, byte), 1); }

static char *checked_strchrnul(const char *string, int byte) {
  char *found = checked_strchr(string, byte);
  return found ? found : (char *)string + strlen(string);
}

static char *checked_strrchr(const char *string, int byte) {
  checked_strlen(string);
  return (char *)strrchr(string, byte);
}

static char *checked_strstr(const char *string, const char *wanted) {
  const size_t length = checked_strlen(wanted);
  return searched(string, strstr(string, wanted), length);
}

static char *checked_strcasestr(const char *string, const char *wanted) {
  const size_t length = checked_strlen(wanted);
  return searched(string, strcasestr(string, wanted), length);
}

static size_t checked_strspn(const char *string, const char *set) {
  checked_strlen(set);
  return (size_t)(searched(string, string + strspn(string, set), 1) - string);
}

static size_t checked_strcspn(const char *string, const char *set) {
  checked_strlen(set);
  return (size_t)(searched(string, string + strcspn(string, set), 1) - string);
}

static char *checked_strpbrk(const char *string, const char *set) {
  string += checked_strcspn(string, set);
  return *string ? (char *)string : NULL;
}

static char *checked_strsep(char **rest, const char *set) {
  datablade_check_write(rest, sizeof *rest);
  if (*rest) checked_strcspn(*rest, set);
  return strsep(rest, set);
}

static char *checked_strtok_r(char *string, const char *set, char **rest) {
  const char *next;
  datablade_check_write(rest, sizeof *rest);
  next = string ? string : *rest;
  if (next) checked_strcspn(next + checked_strspn(next, set), set);
  return strtok_r(string, set, rest);
}

/* The C library's own position cannot be seen, so one is kept here. */
static char *checked_strtok(char *string, const char *set) {
  static __thread char *rest;
  return checked_strtok_r(string, set, &rest);
}

static int checked_puts(const char *string) { return checked_strlen(string), puts(string); }

static int checked_fputs(const char *string, FILE *file) { return checked_strlen(string), fputs(string, file); }

static FILE *checked_fopen(const char *path, const char *mode) {
  if (datablade_room(path) != DATABLADE_UNCHECKED) checked_strlen(path);
  return fopen(path, mode);
}

/* A result that does not fit the block is asked for again, once that has been tolerated. */
static size_t checked_strftime(char *to, size_t size, const char *format, const struct tm *time) {
  size_t (*const write_time)(char *, size_t, const char *, const struct tm *) = strftime;
  const size_t room = datablade_room(to);
  size_t length;
  checked_strlen(format);
  length = write_time(to, size < room ? size : room, format, time);
  if (length > 0 || size <= room || !*format) return length;
  datablade_check_write(to, size);
  return write_time(to, size, format, time);
}

static size_t checked_wcslen(const wchar_t *string) {
  const size_t length = wcslen(string);
  datablade_check_read(string, (length + 1) * sizeof *string);
  return length;
}

static wchar_t *checked_wmemmove(wchar_t *to, const wchar_t *from, size_t count) {
  datablade_check_copy(to, from, count * sizeof *to);
  return wmemmove(to, from, count);
}

static wchar_t *checked_wcscpy(wchar_t *to, const wchar_t *from) {
  return checked_wmemmove(to, from, checked_wcslen(from) + 1);
}

static const datablade_redirection CALLS[] = {
    CHECKED(strlen), CHECKED(strnlen), CHECKED(strcpy), CHECKED(stpcpy), CHECKED(strncpy), CHECKED(stpncpy),
    CHECKED(strcat), CHECKED(strncat), CHECKED(strlcpy), CHECKED(strlcat), CHECKED(strdup), CHECKED(strndup),
    CHECKED(strcmp), CHECKED(strncmp), CHECKED(strcasecmp), CHECKED(strncasecmp), CHECKED(strcoll), CHECKED(strxfrm),
    CHECKED(strchr), DATABLADE_REDIRECTION("index", checked_strchr), CHECKED(strchrnul),
    CHECKED(strrchr), DATABLADE_REDIRECTION("rindex", checked_strrchr), CHECKED(strstr), CHECKED(strcasestr),
    CHECKED(strspn), CHECKED(strcspn), CHECKED(strpbrk), CHECKED(strsep), CHECKED(strtok), CHECKED(strtok_r),
    CHECKED(puts), CHECKED(fputs), CHECKED(fopen), DATABLADE_REDIRECTION("fopen64", checked_fopen), CHECKED(strftime),
    CHECKED(wcslen), CHECKED(wcscpy), CHECKED(wmemmove), DATABLADE_REDIRECTION("wmemcpy", checked_wmemmove),
};

void datablade_redirect_strings(const struct link_map *library) { REDIRECT_ALL(library, CALLS); }
