/* Reads variadic arguments. Only C can, since a double does not travel where an integer or a pointer does. */
#include "variadic.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "format-arguments.h"
#include "runtime.h"

#define MAX_CALL_ARGUMENTS 10

/* For a list of integers and pointers. Those that were not passed are never used. */
void datablade_collect_words(intptr_t *words, int count, va_list rest) {
  while (count < DATABLADE_MAX_WORDS) words[count++] = va_arg(rest, intptr_t);
}

/*
 * Turns a printf format and its arguments into "%s", the text, and whether that is only the format because a
 * string is missing. The buffer is kept, so a jump leaks nothing.
 */
void datablade_collect_text(intptr_t *words, int count, va_list rest) {
  static __thread char *text;
  const char *format = (const char *)words[count - 1];
  va_list again;
  char *grown;
  int length;
  words[count + 1] = 0;
  if (!format) return;
  words[count + 1] = datablade_lacks_a_string(format, rest);
  if (words[count + 1]) {
    words[count - 1] = (intptr_t) "%s";
    words[count] = (intptr_t)format;
    return;
  }
  datablade_check_printed(format, rest);
  va_copy(again, rest);
  length = vsnprintf(NULL, 0, format, again);
  va_end(again);
  /* If C cannot format it, neither can the function, which says so. */
  if (length < 0 || !(grown = realloc(text, (size_t)length + 1))) return;
  text = grown;
  vsnprintf(text, (size_t)length + 1, format, rest);
  words[count - 1] = (intptr_t) "%s";
  words[count] = (intptr_t)text;
}

/* For pairs of "NAME%x" and a value. They end with a zero that may have been passed as an int. */
void datablade_collect_markers(intptr_t *words, int count, va_list rest) {
  while (count < DATABLADE_MAX_WORDS) {
    const char *marker = (const char *)(words[count++] = va_arg(rest, intptr_t));
    char letter;
    if ((int32_t)(intptr_t)marker == 0 || !*marker) return;
    letter = marker[strlen(marker) - 1];
    if (letter == 't' && count < DATABLADE_MAX_WORDS) words[count++] = va_arg(rest, intptr_t);
    if (count < DATABLADE_MAX_WORDS)
      words[count++] = strchr("feEgG", letter) ? datablade_bits(va_arg(rest, double)) : va_arg(rest, intptr_t);
  }
}

typedef intptr_t word;

/* `call` is a function, a count, the two words that lead here, and the arguments. */
static word apply(const word *call) {
  const word *w = call + 4;
  return ((word(*)(word, word, word, word, word, word, word, word, word, word))call[0])(
      w[0], w[1], w[2], w[3], w[4], w[5], w[6], w[7], w[8], w[9]);
}

/* For the arguments of a function that the API is to call. That function and their number come last in `words`. */
void datablade_collect_call(intptr_t *words, int count, va_list rest) {
  int given = (int32_t)words[count - 1], i;
  words[count] = (intptr_t)apply;
  words[count + 1] = (intptr_t)&words[count - 2];
  for (i = 0; i < given && i < MAX_CALL_ARGUMENTS; i++) words[count + 2 + i] = va_arg(rest, intptr_t);
}
