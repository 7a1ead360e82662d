export type Channel = 'stdout' | 'stderr';

/** What a program wrote to a channel or a file. */
export interface Output {
  bytes: Buffer;
  /** execa has taken the final newline off, if there was one. */
  isStripped?: boolean;
}

/** A file's bytes, or what stands in its place, such as "a symbolic link". */
export type Entry = Buffer | string;

/** The folder that a program ran in. Paths are relative and use `/`. */
export interface Folder {
  find(path: string): Entry | undefined;
  /** The files to show when `path` is not found. */
  filesNear(path: string): string[];
}

/** A program's run, whatever started it. */
export interface ProgramRun {
  /** As one would type it. `spawnSync` does not tell. */
  command?: string;
  stdin?: Output;
  /** The exit code, or why it did not reach its end, such as "was killed by SIGSEGV". */
  exit: number | string;
  /** Absent when it was not captured. */
  stdout?: Output;
  stderr?: Output;
  folder?: Folder;
  /** A child outlived it, and was killed before it had finished. */
  leftChild?: boolean;
}
