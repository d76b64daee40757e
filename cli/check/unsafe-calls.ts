import type { ElfSymbols } from '../../native/elf-symbols';
import type { Problem } from './problem';

interface Rule {
  readonly what: string;
  readonly calls: string;
  readonly why: string;
  readonly instead: string;
}

/** The rules for a well-behaved routine, which shares a CPU virtual processor and may move to another at any yield. */
const RULES: readonly Rule[] = [
  {
    what: 'Heap memory',
    calls: `malloc calloc realloc reallocarray free valloc memalign posix_memalign aligned_alloc strdup strndup
      asprintf vasprintf brk sbrk mmap munmap new delete`,
    why: 'The heap belongs to one virtual processor. A routine that yields may go on in another, where its pointers are wild.',
    instead: 'Use mi_alloc, mi_dalloc, mi_zalloc, mi_realloc and mi_free.',
  },
  {
    what: 'Blocking file I/O',
    calls: `open openat creat close read write pread pwrite readv writev lseek fsync fdatasync flock lockf unlink
      remove fopen fdopen freopen tmpfile fclose fread fwrite fgets fgetc getc getline fscanf fputs fputc putc
      fprintf vfprintf fflush fseek ftell rewind opendir readdir`,
    why: 'Every session on the virtual processor waits for it, and a descriptor does not follow a routine to another.',
    instead: 'Use mi_file_open, mi_file_read, mi_file_write and the other mi_file_ functions.',
  },
  {
    what: 'Standard input or output',
    calls: 'printf vprintf puts putchar perror scanf getchar gets',
    why: 'It blocks, and a server has no terminal.',
    instead: 'Use DPRINTF to trace, or mi_db_error_raise with MI_MESSAGE to tell the client.',
  },
  {
    what: 'Waiting on a socket or another process',
    calls: `socket accept accept4 bind connect listen send sendto sendmsg recv recvfrom recvmsg select pselect poll
      ppoll epoll_wait getaddrinfo gethostbyname getmsg putmsg msgget msgrcv msgsnd semop sem_wait wait waitpid`,
    why: 'Every session on the virtual processor waits too.',
    instead: 'Give the routine a virtual processor class of its own, with the CLASS modifier.',
  },
  {
    what: 'Sleeping',
    calls: 'sleep usleep nanosleep clock_nanosleep pause',
    why: 'It stops the whole virtual processor, and may use a signal.',
    instead: 'Use mi_yield between tries.',
  },
  {
    what: 'Ending the process',
    calls: 'exit _exit _Exit quick_exit abort assert atexit',
    why: 'The process is a virtual processor, and losing one can bring the server down.',
    instead: 'Use mi_db_error_raise with MI_EXCEPTION, and mi_register_callback to clean up.',
  },
  {
    what: 'Signals',
    calls: `signal sigaction sigset sigprocmask sigsuspend sigwait sigaltstack pthread_sigmask alarm ualarm setitimer
      timer_create kill raise`,
    why: 'The server uses signals itself. They are unsafe in every class of virtual processor.',
    instead: 'Use mi_interrupt_check to learn that the client has given up.',
  },
  {
    what: 'Starting a process',
    calls:
      'fork vfork clone execl execle execlp execv execve execvp posix_spawn posix_spawnp system popen pclose',
    why: "The child is a copy of a virtual processor, with the server's shared memory, and waiting for it blocks.",
    instead: 'Use mi_system to wait for a command, or mi_process_exec to start one.',
  },
  {
    what: 'Threads',
    calls:
      'pthread_create pthread_join pthread_mutex_lock pthread_cond_wait pthread_cond_timedwait thrd_create',
    why: 'The server schedules threads of its own. The API cannot be called from others, and their locks block it.',
    instead: 'Use the PARALLELIZABLE modifier for parallel work, and mi_lock_memory for a lock.',
  },
  {
    what: 'Changing the state of the process',
    calls: `setuid seteuid setreuid setruid setgid setegid setregid setrgid chdir fchdir chroot umask putenv setenv
      unsetenv setlocale`,
    why: 'It changes one virtual processor for every session, and no other.',
    instead: "Keep such settings in the routine's own state, and give files their whole paths.",
  },
  {
    what: 'Shared memory',
    calls: 'shmget shmat shmdt shm_open',
    why: 'A segment is attached to one virtual processor only, and may take addresses that the server needs.',
    instead: 'Use named memory: mi_named_alloc and mi_named_get.',
  },
  {
    what: 'Dynamic linking',
    calls: 'dlopen dlsym dlclose dlerror',
    why: 'The library is loaded in one virtual processor only.',
    instead: 'Link with it, or register its routines and call them with mi_routine_get and mi_routine_exec.',
  },
  {
    what: "The C library's static buffers",
    calls: 'asctime ctime gmtime localtime strtok getpwnam getpwuid getgrnam getgrgid',
    why: 'Another session may overwrite one whenever the routine yields.',
    instead: 'Use the version whose name ends in _r.',
  },
];

/** How headers and compilers rename a call. */
const RENAMINGS: readonly [RegExp, string][] = [
  [/^__(?:isoc\d\d|sysv)_/, ''],
  [/^__(\w+)_(?:chk|2)$/, '$1'],
  [/(?:64|_unlocked)$/, ''],
  [/^__assert_fail$/, 'assert'],
  [/^_Zn[wa]m.*/, 'new'],
  [/^_Zd[la]Pv.*/, 'delete'],
];

function writtenName(symbol: string): string {
  return RENAMINGS.reduce((name, [pattern, plain]) => name.replace(pattern, plain), symbol);
}

export function unsafeCalls({ dynamic }: ElfSymbols): Problem[] {
  const called = new Set(
    dynamic.filter(({ section }) => section === undefined).map(({ name }) => writtenName(name)),
  );
  return RULES.flatMap(({ what, calls, why, instead }) => {
    const found = calls.split(/\s+/).filter((name) => called.has(name));
    if (found.length === 0) return [];
    return { severity: 'warning', summary: `${what}: ${found.join(', ')}`, advice: [why, instead] };
  });
}
