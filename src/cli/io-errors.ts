import { TruebidError } from "../errors.js";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder. Check the path.",
  ENOTDIR: "part of the path is not a folder. Check the path.",
  EISDIR: "it is a folder. Name a file.",
  EACCES: "permission is denied. Change the permissions, or choose another place.",
  ELOOP: "its links go round in a circle. Mend them, or name another file.",
  EROFS: "the disk is read-only. Choose another place.",
  ENOSPC: "the disk is full. Free some space, or choose another place.",
};

/** Turns an error from the operating system into a refusal, and leaves any other as it is. */
export function ioFailure(action: "read" | "write", name: string, error: unknown): unknown {
  if (error instanceof TruebidError) return error;
  const { code, message } = error as NodeJS.ErrnoException;
  return code === undefined ? error : cannot(action, name, CAUSES[code] ?? `${message}.`);
}

export function cannot(action: "read" | "write", name: string, cause: string): TruebidError {
  return new TruebidError("io-failed", `Cannot ${action} ${name}: ${cause}`);
}
