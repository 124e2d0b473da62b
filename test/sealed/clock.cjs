// Loaded into a command under test. Its clock then stands at the time in a file.
const { readFileSync } = require("node:fs");

const { TRUEBID_TEST_CLOCK } = process.env;
Date.now = () => Number(readFileSync(TRUEBID_TEST_CLOCK, "utf8"));
