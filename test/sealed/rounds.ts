/** Long and odd, so that a search for one cannot match a hash or a time by chance. */
export const PRICES = {
  acme: ["1.6180339", "0.9027531"],
  borealis: ["1.4142135"],
  attic: ["0.3562373"],
  // It would win everything, but it never reveals.
  ghost: ["0.0173205"],
};

export const TERMS = {
  jobs: [
    { id: "opening", size: "5400" },
    { id: "chase", size: "7200" },
    { id: "duel", size: "3600" },
    { id: "credits", size: "1800" },
  ],
  machines: [
    { id: "acme-fast", owner: "acme", speed: "200" },
    { id: "borealis", speed: "150" },
    { id: "acme-slow", owner: "acme", speed: "100" },
    { id: "attic", speed: "50" },
    { id: "ghost", speed: "400" },
  ],
  deadline: "2h",
  baseSpeed: "100",
  reserve: "2",
  edition: "2",
};

export const BID_TERMS = {
  jobs: ["3", "2", "2"],
  machines: [{ id: "north" }, { id: "south" }, { id: "west" }],
  reserve: "9",
};

export const machinesOf = (name) =>
  TERMS.machines.filter(({ id, owner = id }) => owner === name).map(({ id }) => id);

/** The tender in which only these owners offer anything. */
export const tenderOf = (...owners) => ({
  ...TERMS,
  machines: TERMS.machines.map((machine) => {
    const { id, owner = id } = machine;
    const price = PRICES[owner][machinesOf(owner).indexOf(id)];
    return { ...machine, price: owners.includes(owner) ? price : null };
  }),
});

export const asJson = (value) => JSON.parse(JSON.stringify(value));

export function memoryKeep(records = new Map()) {
  const get = (name) => records.get(name);
  return { records, get, add: (name, value) => get(name) ?? records.set(name, value).get(name) };
}

/** A tender with every kind of public term, and no reserve. */
export const LISTED_TENDER = {
  jobs: [
    { id: "train", size: 5400, type: "resnet", needs: { memory: "40GB", gpu: ["a100", "h100"] } },
    { id: "shot", size: 900 },
  ],
  machines: [
    {
      id: "big",
      price: 2,
      listPrice: 2.49,
      speed: 900,
      speeds: { resnet: 600 },
      has: { memory: "80GB", gpu: "h100" },
    },
    {
      id: "small",
      price: 0.3,
      listPrice: 0.5,
      speed: 300,
      has: { memory: "16GB", gpu: "t4", disk: null },
    },
  ],
  deadline: 14400,
  margin: 0.2,
  baseMachine: "small",
  baseSpeeds: { resnet: 300 },
};
