import fc from 'fast-check';
import { Heap } from '../../../server/storage/heap';
import type { Row } from '../../../server/values/value';

// Rowids on both sides of the borders between pages and between books.
const rowid = fc
  .tuple(fc.constantFrom(2, 128, 256, 16_384, 16_512, 32_768, 100_000), fc.integer({ min: -1, max: 1 }))
  .map(([border, step]) => border + step);
const action = fc.tuple(fc.constantFrom('set', 'set', 'delete', 'copy'), fc.nat(), rowid);

test('copies of a heap change apart, and know where they differ', () => {
  fc.assert(
    fc.property(fc.array(action, { maxLength: 40, size: 'max' }), (actions) => {
      const copies = [{ heap: new Heap(), model: new Map<number, Row | undefined>() }];
      for (const [kind, which, at] of actions) {
        const { heap, model } = copies[which % copies.length];
        const row = kind === 'set' ? [at] : undefined;
        if (kind === 'copy') copies.push({ heap: heap.clone(), model: new Map(model) });
        else heap.set(at, model.set(at, row).get(at));
      }
      const rowids = [...new Set(actions.map(([, , at]) => at))].sort((a, b) => a - b);
      const [first] = copies;
      for (const { heap, model } of copies) {
        expect(rowids.map((at) => heap.get(at))).toEqual(rowids.map((at) => model.get(at)));
        expect(heap.size).toBe(rowids.filter((at) => model.get(at)).length);
        expect(heap.differences(first.heap)).toEqual(
          rowids.filter((at) => model.get(at) !== first.model.get(at)),
        );
      }
    }),
    { seed: 1 },
  );
});
