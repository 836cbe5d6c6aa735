// Allocates the tables of integers that rows live in.

const SLAB_SIZE = 2 ** 14;

let slab = new Int32Array(0);
let used = 0;

/** Zeroed integers. Small tables share a slab, since allocating one takes longer than parsing a small file. */
export function allocate(length: number): Int32Array {
  if (length > SLAB_SIZE / 4) return new Int32Array(length);
  if (used + length > slab.length) {
    slab = new Int32Array(SLAB_SIZE);
    used = 0;
  }
  used += length;
  return slab.subarray(used - length, used);
}

/** A table of another length that starts like `cells`. */
export function resized(cells: Int32Array, length: number): Int32Array {
  const copy = allocate(length);
  copy.set(length < cells.length ? cells.subarray(0, length) : cells);
  return copy;
}

/** A table with a quarter more room, and an even length. */
export function withMoreRoom(cells: Int32Array): Int32Array {
  return resized(cells, 2 * Math.ceil(cells.length * 0.625) + 64);
}
