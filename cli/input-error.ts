/** A mistake in the command's arguments or files. It is shown as a message, with no stack trace. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** The message of any thrown value. The class cannot tell, because a module may run in another realm. */
export function messageOf(thrown: unknown): string {
  return (thrown as Partial<Error> | null | undefined)?.message ?? String(thrown);
}

/** Runs an action whose every failure is the fault of what the user gave it. */
export function blamingInput<T>(action: () => T, context = ''): T {
  try {
    return action();
  } catch (error) {
    throw new InputError(context + messageOf(error), { cause: error });
  }
}
