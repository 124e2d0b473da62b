/** `truebid/sealed`: auctions with sealed bids, for programs. */

export type { PublicMachine, Terms } from "../kinds/kind.js";
export type { OpenRequest } from "./api.js";
export { type BidOptions, type BidStanding, bid, type OwnPrices } from "./bid.js";
export { type Invitations, type OpenOptions, openAuction } from "./buyer.js";
export type { Backup, Caption, Receipt } from "./entries.js";
export type { AuctionPhase } from "./ledger.js";
export { type AuctionOutcome, type Expectations, verifyTranscript } from "./transcript.js";
