/** Reads a file that a case names, by its path as written there. Throws an `InputError` when it cannot. */
export type ReadCaseFile = (path: string) => Promise<Uint8Array>;
