/** `truebid/sealed`: auctions with sealed bids, for programs. */

export { verifyTranscript } from "./transcript.js";
