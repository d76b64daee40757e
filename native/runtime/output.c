/* Sends what routines print to a file. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "guard.h"

static int file = -1, own_output = -1, own_error = -1;

int datablade_error_output(void) { return own_error >= 0 ? own_error : STDERR_FILENO; }

/* Gives 0 if the file cannot be opened. */
int datablade_set_output(const char *path) {
  if (file >= 0) close(file);
  if (own_output < 0) own_output = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3);
  if (own_error < 0) own_error = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 3);
  file = open(path, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0666);
  return file >= 0;
}

/* Points standard output and error at the file, or back. */
void datablade_divert_output(int to_file) {
  fflush(stdout);
  fflush(stderr);
  dup2(to_file ? file : own_output, STDOUT_FILENO);
  dup2(to_file ? file : own_error, STDERR_FILENO);
}
