/** The sources of the mechanisms, in short. docs/mechanisms.md has them in full. */
export const CITATIONS = {
  truebid: "truebid",
  andelman: "Andelman, Azar and Sorani",
  auletta: "Auletta, De Prisco, Penna and Persiano",
  epsteinVanStee: "Epstein and van Stee",
  epsteinLevinVanStee: "Epstein, Levin and van Stee",
  archerTardos: "Archer and Tardos",
  azarEpstein: "Azar and Epstein",
  kovacs: "Kovács",
  graham: "Graham",
  horowitzSahni: "Horowitz and Sahni",
} as const;
