#!/usr/bin/env node
import { CommanderError } from "commander";
import { EXIT } from "./exit-codes.js";
import { endQuietlyOnClosedPipe, tell } from "./output.js";
import { buildProgram } from "./program.js";

// Ctrl-C has no handler on purpose: the default ends even a synchronous search at once.
endQuietlyOnClosedPipe();
buildProgram()
  .parseAsync()
  .catch((error: unknown) => {
    process.exitCode = exitCodeFor(error);
  });

function exitCodeFor(error: unknown): number {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.refused;
  // By name, since each file of the built command has a copy of the class.
  if (error instanceof Error && error.name === "TruebidError") {
    tell("error", error.message);
    return EXIT.refused;
  }
  tell("error", "truebid failed through a fault of its own. Please report this, with the round:");
  console.error(error);
  return EXIT.bug;
}
