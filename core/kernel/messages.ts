// A kernel keeps two agents side by side, but a message is one agent's row. Rows are mixed with SIMD
// along the row, and transposed on their way into and out of the kernel.

import type { Expr } from '../formula/expr';
import type { Address, Assembler, Integer, Lanes } from './assembler';
import { sourceOf, type ChannelLayout, type Layout, type Region } from './layout';
import { advanced, type Place } from './values';

/** Two neighbouring numbers of a row, to be mixed; raised to a floor first if there is one. */
interface Word {
  index: number;
  floor: { value: Expr; fieldStart: number } | null;
}

/** Words that are mixed in one walk over the neighbours: as many as the registers hold. */
const WORDS_IN_A_WALK = 6;
/** Longer rows are mixed in a loop. */
export const LONGEST_UNROLLED_ROW = 64;

/** One block's view of one channel. */
export class Messages {
  private readonly rowBytes: number;
  private readonly ownWords = new Map<number, Lanes[]>();
  private readonly pulledWords = new Map<Expr | null, Map<number, Lanes[]>>();
  private readonly rows: Integer;

  constructor(
    private readonly a: Assembler,
    private readonly layout: Layout,
    private readonly channel: ChannelLayout,
    /** The buffer that is read. */
    private readonly buffer: Integer,
    private readonly block: Integer,
    private readonly firstSlot: number,
  ) {
    this.rowBytes = 8 * channel.width;
    this.rows = this.rowsIn(buffer);
  }

  get isShort(): boolean {
    return this.channel.width <= LONGEST_UNROLLED_ROW;
  }

  startOf(field: Expr): number {
    const source = sourceOf(field);
    const found = source.storage !== 'column' && this.channel.fields.get(source.name);
    if (!found) throw new Error('Only a message can be pulled');
    return found.start;
  }

  ownEntry(field: Expr, index: number): Lanes {
    const position = this.startOf(field) + index;
    const word = position >> 1;
    const own =
      this.ownWords.get(word) ??
      [0, 1].map((lane) => this.a.load(this.wordAt(this.rows, lane, word)));
    this.ownWords.set(word, own);
    return this.a.zip(own[0], own[1], position % 2);
  }

  /** Mixes all that a short row's pulls need, in as few walks over the neighbours as can be. */
  pullAll(pulls: Expr[]): void {
    const wanted = new Map<string, Word>();
    pulls.forEach((node, position) => {
      for (const word of this.wordsOf(node))
        wanted.set(`${word.index} ${word.floor && position}`, word);
    });
    const words = [...wanted.values()].sort((p, q) => p.index - q.index);
    for (let first = 0; first < words.length; first += WORDS_IN_A_WALK) {
      const some = words.slice(first, first + WORDS_IN_A_WALK);
      const lanes = [0, 1].map((lane) => this.walk(lane, some, null));
      some.forEach(({ index, floor }, i) => {
        const known = this.pulledWords.get(floor?.value ?? null) ?? new Map();
        this.pulledWords.set(floor?.value ?? null, known.set(index, [lanes[0][i], lanes[1][i]]));
      });
    }
  }

  pulledEntry(node: Expr, index: number): Lanes {
    const [field, floor] = partsOf(node);
    const position = this.startOf(field) + index;
    const [first, second] = this.pulledWords.get(floor)?.get(position >> 1) as Lanes[];
    return this.a.zip(first, second, position % 2);
  }

  /** A long row, transposed into scratch memory. */
  copyOwnRow(target: Place): void {
    this.a.repeat(this.channel.width / 2, (word) => {
      const base = this.a.scaled(word, 16, this.rows);
      const [first, second] = [0, 1].map((lane) => this.a.load(this.wordAt(base, lane, 0)));
      this.storeZipped({ ...target, base: this.a.scaled(word, 32, target.base) }, first, second);
    });
  }

  /** One pull of a long row, transposed into scratch memory. */
  pullInto(node: Expr, scratch: (size: number) => Place): Place {
    const words = this.wordsOf(node);
    const some = words.slice(0, WORDS_IN_A_WALK);
    const walks = Math.ceil(words.length / some.length);
    const target = scratch(2 * some.length * walks);
    this.a.repeat(walks, (walk) => {
      const shift = this.a.scaled(walk, 16 * some.length);
      const [first, second] = [0, 1].map((lane) => this.walk(lane, some, shift));
      const place = { ...target, base: this.a.scaled(shift, 2, target.base) };
      some.forEach((_, i) => this.storeZipped(advanced(place, 2 * i), first[i], second[i]));
    });
    return advanced(target, this.startOf(partsOf(node)[0]) % 2);
  }

  rowsIn(buffer: Integer): Integer {
    return this.a.scaled(this.block, 2 * this.rowBytes, buffer);
  }

  /** Writes two neighbouring entries of both agents' rows. */
  storeWord(rows: Integer, word: number, even: Lanes, odd: Lanes): void {
    for (const lane of [0, 1])
      this.a.store(this.wordAt(rows, lane, word), this.a.zip(even, odd, lane));
  }

  private storeZipped(place: Place, first: Lanes, second: Lanes): void {
    for (const lane of [0, 1]) this.a.store(advanced(place, lane), this.a.zip(first, second, lane));
  }

  private wordAt(rows: Integer, lane: number, word: number): Address {
    return { base: rows, offset: (this.firstSlot + lane) * this.rowBytes + 16 * word };
  }

  private wordsOf(node: Expr): Word[] {
    const [field, value] = partsOf(node);
    const fieldStart = this.startOf(field);
    const [first, last] = [fieldStart >> 1, (fieldStart + field.size - 1) >> 1];
    const floor = value && { value, fieldStart };
    return Array.from({ length: last - first + 1 }, (_, i) => ({ index: first + i, floor }));
  }

  /**
   * Σ_j w_ij (theirs − own). In this form what one agent gains its neighbour loses, to the last bit,
   * and agents that agree stay put, so the conserved sums wear far more slowly than under Σ w_ij theirs.
   */
  private walk(lane: number, words: Word[], shift: Integer | null): Lanes[] {
    const { a, layout } = this;
    const shifted = (base: Integer): Integer => (shift === null ? base : a.scaled(shift, 1, base));
    const floors = words.map((word) => this.floorOf(word, shift));
    const read = (base: Integer, offset: number): Lanes[] => {
      const loaded = new Map<number, Lanes>();
      return words.map(({ index }, i) => {
        const value = loaded.get(index) ?? a.load({ base, offset: offset + 16 * index });
        loaded.set(index, value);
        return floors[i] === null ? value : a.op('max', value, floors[i]);
      });
    };
    const own = read(shifted(this.rows), this.wordAt(this.rows, lane, 0).offset);
    const sums = words.map(() => a.constant(0));
    const buffer = shifted(this.buffer);
    const base = a.scaled(this.block, 8);
    const offset = layout.links.offsets + 4 * (this.firstSlot + lane);
    const [from, to] = [0, 4].map((next) => a.loadInteger({ base, offset: offset + next }));
    a.range(from, to, (link) => {
      const slot = a.loadInteger({ base: a.scaled(link, 4), offset: layout.links.neighbours });
      const weight = a.load({ base: a.scaled(link, 8), offset: layout.links.weights }, 'loadSplat');
      read(a.scaled(slot, this.rowBytes, buffer), 0).forEach((theirs, i) => {
        a.assign(sums[i], a.op('add', sums[i], a.op('mul', weight, a.op('sub', theirs, own[i]))));
      });
    });
    return sums;
  }

  private floorOf({ index, floor }: Word, shift: Integer | null): Lanes | null {
    if (!floor) return null;
    if (floor.value.value !== undefined) return this.a.constant(floor.value.value);
    const source = sourceOf(floor.value);
    if (source.storage !== 'shared') throw new Error('The floor of a pull must be shared');
    const { address } = this.layout.sharedFields.get(source.name) as Region;
    return this.a.load({ base: shift, offset: address + 8 * (2 * index - floor.fieldStart) });
  }
}

/** The message field that a pull reads, and its floor. */
export function partsOf({ args: [message] }: Expr): [field: Expr, floor: Expr | null] {
  return message.operation.op === 'max' ? [message.args[0], message.args[1]] : [message, null];
}
