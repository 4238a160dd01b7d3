import type { Assembler, Integer, Lanes } from './assembler';

type Reader = (index: Integer) => Lanes;

/**
 * Finds the shift t for which the entries of clip(y − t, lower, upper) add up to `total`, and returns
 * a reader of those entries.
 *
 * This is variable fixing: each pass narrows a bracket around t, which pins more entries to a bound,
 * and solves for t on the rest. It ends, exactly, once a pass pins nothing new. A lane that is done
 * stays as it is while the other goes on.
 */
export function emitProjection(
  a: Assembler,
  size: number,
  [y, lower, upper]: Reader[],
  total: Lanes,
): Reader {
  const [below, above] = [a.constant(-Infinity), a.constant(Infinity)];
  const [shift, lastFree] = [a.constant(0), a.constant(-1)];
  const clipped: Reader = (i) =>
    a.op('min', a.op('max', a.op('sub', y(i), shift), lower(i)), upper(i));
  const addTo = (sum: Lanes, term: Lanes): void => a.assign(sum, a.op('add', sum, term));

  a.repeatWhile(() => {
    const [sum, free, one] = [a.op('neg', total), a.constant(0), a.constant(1)];
    a.repeat(size, (i) => {
      const [value, low, high] = [y(i), lower(i), upper(i)];
      const atLow = a.op('le', a.op('sub', value, below), low);
      const atHigh = a.op('ge', a.op('sub', value, above), high);
      addTo(sum, a.op('select', low, a.op('select', high, value, atHigh), atLow));
      addTo(free, a.op('andNot', one, a.op('or', atLow, atHigh)));
    });
    const zero = a.constant(0);
    a.assign(shift, a.op('select', a.op('div', sum, free), shift, a.op('gt', free, zero)));

    const excess = a.op('neg', total);
    a.repeat(size, (i) => addTo(excess, clipped(i)));
    a.assign(below, a.op('select', a.op('max', below, shift), below, a.op('gt', excess, zero)));
    a.assign(above, a.op('select', a.op('min', above, shift), above, a.op('lt', excess, zero)));

    const changed = a.op('ne', free, lastFree);
    a.assign(lastFree, free);
    return changed;
  });
  return clipped;
}
