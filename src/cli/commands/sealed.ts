/** The clients of an auction. The build makes one file of them. */

export { runBid } from "./bid.js";
export { runOpen } from "./open.js";
export { runTranscript } from "./transcript.js";
export { roundOfTranscript, runVerifyTranscript } from "./verify-transcript.js";
