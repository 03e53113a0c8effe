// Exact arithmetic for reading "x ± e" literally. Every number is a whole multiple of 10^-1100.
const PLACES = 1100;

export function ofText(text) {
  const [, sign, whole, decimals = "", exponent = 0] =
    /^([-−]?)(\d+)(?:\.(\d+))?(?:e([-−+]?\d+))?$/.exec(text);
  const shift = PLACES - decimals.length + Number(String(exponent).replace("−", "-"));
  return (sign ? -1n : 1n) * BigInt(whole + decimals) * 10n ** BigInt(shift);
}

export function ofDouble(x) {
  const [bits] = new BigUint64Array(Float64Array.of(Math.abs(x)).buffer);
  const [field, fraction] = [bits >> 52n, bits & (2n ** 52n - 1n)];
  const mantissa = field === 0n ? fraction : fraction + 2n ** 52n;
  const size = ((mantissa * 10n ** BigInt(PLACES)) << (field || 1n)) >> 1075n;
  return x < 0 ? -size : size;
}

/** Whether the printed interval holds value ± error. */
export function holds(printed, value, error = 0) {
  const [x, e] = [ofText(printed.number), ofText(printed.error)];
  return x - e <= ofDouble(value) - ofDouble(error) && ofDouble(value) + ofDouble(error) <= x + e;
}

/** The unit of a number's last place. */
export function lastPlace(text) {
  const [, decimals = "", exponent = 0] = /^[^.e]*\.?(\d*)(?:e(.*))?$/.exec(text);
  return Number(`1e${exponent - decimals.length}`);
}

/** Each "x ± e" in a text. */
export const intervalsIn = (text) =>
  [...text.matchAll(/([-−]?[\d.]+(?:e[-−]?\d+)?)\s+±\s+([\d.]+e[-−]?\d+)/g)].map(
    ([, number, error]) => ({ number, error }),
  );
