// Polynomials over GF(2), as integers whose bit i is the coefficient of x^i.

/** The primes that divide 2^size − 1. One whose order is d leaves 1 when it is divided by d, which spares most trials. */
function primeFactors(size: number): bigint[] {
  const primes: bigint[] = [];
  for (let order = 2n; order <= size; order++) {
    if (BigInt(size) % order !== 0n) continue;
    let rest = (1n << order) - 1n;
    const divideOut = (prime: bigint): void => {
      while (rest % prime === 0n) rest /= prime;
    };
    primes.forEach(divideOut);
    for (let trial = order + 1n; trial * trial <= rest; trial += order) {
      if (rest % trial === 0n) primes.push(trial);
      divideOut(trial);
    }
    if (rest > 1n) primes.push(rest);
  }
  return primes;
}

/** x to a power, modulo a polynomial of this degree. */
function powerOfX(exponent: bigint, modulus: bigint, degree: bigint): bigint {
  const timesX = (value: bigint): bigint => (value >> (degree - 1n) ? (value << 1n) ^ modulus : value << 1n);
  let result = 1n;
  for (const digit of exponent.toString(2)) {
    let square = 0n;
    for (const bit of result.toString(2)) square = timesX(square) ^ (bit === '1' ? result : 0n);
    result = digit === '1' ? timesX(square) : square;
  }
  return result;
}

/** The most stages of a register. */
export const LONGEST_REGISTER = 64;

/**
 * The exponents between 0 and `size` of a primitive polynomial of that degree: three that are spread evenly, or one for a
 * degree below 5. A register with this feedback passes through all its states but one.
 */
export function primitiveTaps(size: number): number[] {
  if (!(size >= 2 && size <= LONGEST_REGISTER)) throw new RangeError(`a register cannot have ${size} stages`);
  const [degree, period, primes] = [BigInt(size), (1n << BigInt(size)) - 1n, primeFactors(size)];
  const isPrimitive = (taps: readonly number[]): boolean => {
    const modulus = taps.reduce((sum, tap) => sum | (1n << BigInt(tap)), (1n << degree) | 1n);
    const isOne = (exponent: bigint): boolean => powerOfX(exponent, modulus, degree) === 1n;
    return isOne(period) && !primes.some((prime) => isOne(period / prime));
  };
  const inner = Array.from({ length: size - 1 }, (_, at) => at + 1);
  const candidates =
    size < 5
      ? inner.map((tap) => [tap])
      : inner.flatMap((a) => inner.slice(a).flatMap((b) => inner.slice(b).map((c) => [a, b, c])));
  const unevenness = (taps: readonly number[]): number =>
    taps.reduce((sum, tap, at) => sum + Math.abs(tap - ((at + 1) * size) / (taps.length + 1)), 0);
  const found = candidates.sort((a, b) => unevenness(a) - unevenness(b)).find(isPrimitive);
  if (!found) throw new Error(`no primitive polynomial of degree ${size} was found`);
  return found;
}
