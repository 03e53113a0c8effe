// Exact arithmetic on doubles and decimal texts, so that a printed error can be rounded up for certain.

type Fraction = readonly [numerator: bigint, denominator: bigint];

function ofDouble(x: number): Fraction {
  let [scaled, denominator] = [x, 1n];
  for (; !Number.isInteger(scaled); denominator <<= 32n) scaled *= 2 ** 32;
  return [BigInt(scaled), denominator];
}

const timesTenTo = ([n, d]: Fraction, power: number): Fraction =>
  power < 0 ? [n, d * 10n ** BigInt(-power)] : [n * 10n ** BigInt(power), d];

function ofText(text: string): Fraction {
  const [mantissa = "", exponent = 0] = text.split("e");
  const [whole, decimals = ""] = mantissa.split(".");
  return timesTenTo([BigInt(whole + decimals), 1n], Number(exponent) - decimals.length);
}

/** `error` plus the distance from `value` to the decimal `number`, rounded up to two digits. */
export function widenedError(number: string, value: number, error: number): string {
  if (!Number.isFinite(error) || !Number.isFinite(value)) return String(error);
  const [[a, b], [c, d], [e, f]] = [ofText(number), ofDouble(value), ofDouble(error)];
  const gap = a * d - c * b;
  const total: Fraction = [(gap < 0n ? -gap : gap) * f + e * b * d, b * d * f];
  if (total[0] === 0n) return "0";
  // The lengths put the leading place within one, so this starts at or below the second digit's.
  for (let place = String(total[0]).length - String(total[1]).length - 2; ; place++) {
    const [n, m] = timesTenTo(total, -place);
    const units = (n + m - 1n) / m;
    if (units < 100n) return `${units / 10n}.${units % 10n}e${place + 1}`;
  }
}
