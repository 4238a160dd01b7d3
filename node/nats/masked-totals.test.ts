import { expect, test } from 'vitest';
import { masker, unmask } from './masked-totals';

const KEYS = { ab: 'a'.repeat(64), bc: 'b'.repeat(64) };

function maskersOnAPath() {
  return [
    masker('a', [{ name: 'b', key: KEYS.ab }], 'session'),
    masker(
      'b',
      [
        { name: 'a', key: KEYS.ab },
        { name: 'c', key: KEYS.bc },
      ],
      'session',
    ),
    masker('c', [{ name: 'b', key: KEYS.bc }], 'session'),
  ];
}

const totalsOf = (sums, largest = 0) => ({
  excess: Float64Array.from(sums),
  flatSlope: Float64Array.of(largest),
});

test('masks cancel exactly, at any magnitude, and what is not finite stays so', () => {
  const own = [
    totalsOf([1e30, 1e-90, -2.5, Infinity, NaN, -1e200], 3),
    totalsOf([1e-30, 2e-90, -1, -Infinity, 1, 0], 7),
    totalsOf([-1e30, 0, 0.25, 1, 1, 0], 5),
  ];
  const masked = maskersOnAPath().map((mask, party) => mask(own[party]));
  expect(unmask(masked)).toEqual(totalsOf([1e-30, 1e-90 + 2e-90, -3.25, NaN, NaN, NaN], 7));
});

test('no part of the parties gives its sum away, nor the change in it', () => {
  const maskers = maskersOnAPath();
  const [first, second] = [1, 2].map(() => maskers.map((mask) => mask(totalsOf([4]))));
  for (const some of [[0], [1], [2], [0, 1], [0, 2], [1, 2]]) {
    const [sum] = unmask(some.map((party) => first[party])).excess;
    expect(Math.abs(sum) < 1e100).toBe(false);
  }
  expect(first[0].sums).not.toEqual(second[0].sums);
  expect(unmask(second).excess[0]).toBe(12);
});
