// Seeded market baskets, drawn like the `market` style of `deep-basket evaluate`: worth 100, a week
// to five years, volatility 8% to 60%, uneven weights, and each with its own correlation matrix.

/** Marsaglia's xorshift, from 0 to 1. */
export function generator(seed) {
  let state = seed;
  const uniform = (low = 0, high = 1) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return low + ((high - low) * (state >>> 0)) / 2 ** 32;
  };
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(uniform(0, 2 * Math.PI));
  return { uniform, normal };
}

const list = (length, item) => Array.from({ length }, (_, i) => item(i));
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The correlation of two different assets: flat, a chain, or three factors. */
function correlations(random, n) {
  const { uniform } = random;
  const [form, level] = [uniform(), uniform()];
  if (form < 0.2) return () => 0.95 * level;
  if (form < 0.35) {
    let total = 0;
    const places = list(n, () => {
      total += Math.log(uniform(0.1, 0.95));
      return total;
    });
    return (i, j) => Math.exp(-Math.abs(places[i] - places[j]));
  }
  return factorModel(random, n, level);
}

function factorModel({ normal }, n, level) {
  const loadings = list(n, () => {
    const row = [0.2 + 0.6 * level + 0.2 * normal(), 0.3 * normal(), 0.3 * normal()];
    return row.map((loading) => loading / Math.max(1, Math.hypot(...row) / 0.97));
  });
  return (i, j) => sum(loadings[i].map((loading, k) => loading * loadings[j][k]));
}

/** `count` different options, as `priceBatch` takes them. */
export function batchOf(count, n, seed = 2654435761) {
  const random = generator(seed);
  const { uniform, normal } = random;
  const widths = {
    strike: 1,
    maturity: 1,
    rate: 1,
    spots: n,
    weights: n,
    vols: n,
    dividends: n,
    correlation: n * n,
  };
  const columns = Object.entries(widths).map(([field, width]) => [
    field,
    new Float64Array(count * width),
  ]);
  const batch = { count, assets: n, kind: [], ...Object.fromEntries(columns) };
  for (let row = 0; row < count; row++) {
    const [maturity, rate, highest] = [
      uniform(0.14, Math.sqrt(5)) ** 2,
      uniform(-0.01, 0.08),
      uniform(0.2, 0.6),
    ];
    // Sums of squared normals make Dirichlet shares of concentration 1.5, 5 or 50.
    const terms = [3, 10, 100][Math.floor(uniform(0, 3))];
    const sizes = list(n, () => sum(list(terms, () => normal() ** 2)));
    const shares = sizes.map((size) => size / sum(sizes));
    const [spots, vols] = [
      list(n, () => 5 * 100 ** uniform()),
      list(n, () => uniform(0.08, highest)),
    ];
    const dividends = list(n, () => uniform(0, 0.05));
    const between = correlations(random, n);
    const correlation = list(n * n, (at) =>
      at % (n + 1) ? between(Math.floor(at / n), at % n) : 1,
    );
    const risk = shares.map((share, i) => share * vols[i]);
    const variance = sum(
      correlation.map((entry, at) => entry * risk[Math.floor(at / n)] * risk[at % n]),
    );
    const forward =
      100 * sum(shares.map((share, i) => share * Math.exp((rate - dividends[i]) * maturity)));
    const strike =
      forward * Math.exp(Math.max(-2.5, Math.min(2.5, normal())) * Math.sqrt(variance * maturity));
    const weights = shares.map((share, i) => (100 * share) / spots[i]);
    const numbers = {
      strike: [strike],
      maturity: [maturity],
      rate: [rate],
      spots,
      weights,
      vols,
      dividends,
      correlation,
    };
    for (const [field, width] of Object.entries(widths))
      batch[field].set(numbers[field], row * width);
    batch.kind.push(uniform() < 0.5 ? "call" : "put");
  }
  return batch;
}

/** Market baskets that all share one correlation matrix, of three factors. */
export function sharingMatrix(count, n) {
  const between = factorModel(generator(40503), n, 0.5);
  const correlation = list(n, (i) => list(n, (j) => (i === j ? 1 : between(i, j))));
  return { ...batchOf(count, n), correlation: Float64Array.from(correlation.flat()) };
}

/** One row of such a batch, as `price` takes it. */
export function optionAt(batch, row) {
  const n = batch.assets;
  const slice = (field, index) => [...batch[field].subarray(index * n, (index + 1) * n)];
  return {
    ...Object.fromEntries(
      ["kind", "strike", "maturity", "rate"].map((field) => [field, batch[field][row]]),
    ),
    ...Object.fromEntries(
      ["spots", "weights", "vols", "dividends"].map((field) => [field, slice(field, row)]),
    ),
    correlation: list(n, (i) => slice("correlation", row * n + i)),
  };
}

/** All of its rows. */
export const optionsOf = (batch) => list(batch.count, (row) => optionAt(batch, row));
