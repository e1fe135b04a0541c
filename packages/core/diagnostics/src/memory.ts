const OUT_OF_MEMORY =
  /out of memory|allocation failed|(?:not|cannot|failed to|unable to) (?:allocate|grow|reserve)|maximum memory size exceeded/i;

/** Whether the engine threw this because it got no more memory. No engine has a class or a code for that. */
export function isOutOfMemory(error: unknown): boolean {
  return error instanceof Error && error.name !== 'InputError' && OUT_OF_MEMORY.test(error.message);
}
