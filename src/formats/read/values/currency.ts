/** Currencies, as far as it takes to tell that two differ. None is ever converted. */

const CODES =
  "USD EUR GBP CHF JPY CNY RMB INR CAD AUD NZD SGD HKD SEK NOK DKK PLN CZK HUF BRL MXN KRW ZAR RUB";
export const CURRENCY_CODES: readonly string[] = CODES.split(" ");
export const CURRENCY_SIGN = String.raw`(?:[A-Z]{0,2}\p{Sc}|${CURRENCY_CODES.join("|")}|kr\.?|zł)`;

const MEANINGS: Readonly<Record<string, string>> = {
  $: "USD CAD AUD NZD SGD HKD MXN",
  US$: "USD",
  "€": "EUR",
  "£": "GBP",
  "¥": "JPY CNY RMB",
  "₹": "INR",
  KR: "SEK NOK DKK",
  ZŁ: "PLN",
};

/** Whether two signs or codes can name one currency, as `$` and `USD` can. */
export function mayBeOneCurrency(one: string, other: string): boolean {
  const [first, second] = [one, other].map((sign) => sign.toUpperCase());
  const means = (sign: string, code: string): boolean =>
    Object.hasOwn(MEANINGS, sign) && MEANINGS[sign].split(" ").includes(code);
  return first === second || means(first, second) || means(second, first);
}

const NAMED = new RegExp(String.raw`(?<!\p{L})(?:${CURRENCY_CODES.join("|")})(?!\p{L})`, "iu");

/** The currency that a heading or a unit such as `EUR/h` names. */
export function currencyIn(text: string): string | undefined {
  const rare = text.match(/(?<!\p{L})[A-Z]{3}(?!\p{L})/gu)?.find(isRareCode);
  return NAMED.exec(text)?.[0].toUpperCase() ?? /(?:\b[A-Z]{1,2})?\p{Sc}/u.exec(text)?.[0] ?? rare;
}

/** AMD is Armenia's, but in a price list it is a maker of chips. */
function isRareCode(word: string): boolean {
  return word !== "AMD" && Intl.supportedValuesOf("currency").includes(word);
}

/** Also true of units of money that are no currency. */
export function namesMoney(text: string): boolean {
  return currencyIn(text) !== undefined || /\b(?:cent|pence|dollar|euro|credit)s?\b/i.test(text);
}
