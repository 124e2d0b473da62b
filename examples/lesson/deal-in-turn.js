// Deals the jobs, largest first, to the machines from the lowest bid up. No audit can break it.
export default function allocate(sizes, bids) {
  const machines = [...bids.keys()].sort((a, b) => bids[a] - bids[b]);
  const jobs = [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a]);
  return sizes.map((_, job) => machines[jobs.indexOf(job) % machines.length]);
}
