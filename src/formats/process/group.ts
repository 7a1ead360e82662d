import {
  spawn,
  spawnSync,
  type ChildProcess,
  type ChildProcessWithoutNullStreams,
} from 'node:child_process';
import { messageOf, show, UsageError } from '../../core/index.js';

const IS_WINDOWS = process.platform === 'win32';

export interface Launch {
  command: string;
  args: readonly string[];
  /** Added to the test's own environment. `undefined` removes a variable. */
  env: Readonly<Record<string, string | undefined>>;
  cwd: string;
}

/** Detached, the program leads a process group, so one signal reaches all that it starts. */
export function spawnGroup({ command, args, env, cwd }: Launch): ChildProcessWithoutNullStreams {
  // Jest sets FORCE_COLOR for its workers, which would colour output in some test runs only.
  const all = { ...process.env, FORCE_COLOR: undefined, ...env, PWD: cwd };
  try {
    return spawn(command, args, { cwd, env: all, detached: !IS_WINDOWS });
  } catch (error) {
    throw notStarted(command, error);
  }
}

/** Returns whether anything was left of the group. */
export function killGroup({ pid, exitCode }: ChildProcess, signal = 'SIGKILL'): boolean {
  if (pid === undefined) return false;
  try {
    if (!IS_WINDOWS) return process.kill(-pid, signal);
    if (exitCode === null) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    return exitCode === null;
  } catch {
    return false;
  }
}

export function notStarted(command: string, cause: unknown): UsageError {
  const { code } = cause as { code?: string };
  const reasons: Record<string, string> = {
    ENOENT: /\s/.test(command)
      ? 'It was not found. There is no shell: pass its arguments as an array.'
      : 'It was not found, or the interpreter on its #! line was not.',
    EACCES: 'It is not an executable file.',
  };
  const reason = reasons[code ?? ''] ?? messageOf(cause);
  return new UsageError(`The program ${show(command)} did not start.\n${reason}`);
}
