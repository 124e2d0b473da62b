/** The clients of an auction. The build makes one file of them. */

export { runAuctions, runCancel, runInvite, runTranscript } from "./auction-requests.js";
export { runBid } from "./bid.js";
export { runOpen } from "./open.js";
export { roundOfTranscript, runVerifyTranscript } from "./verify-transcript.js";
