import * as mi from 'datablade-sdk/mi';
import { failure } from '../support';
import { failureInRoutine, inRoutine, routineHost } from './support';

const bytesOf = (text: string) => new TextEncoder().encode(text);

test('the length is in bytes, and the data has no terminator', () => {
  const seen = inRoutine(() => {
    const text = mi.mi_string_to_lvarchar('né');
    return [mi.mi_get_varlen(text), [...mi.mi_get_vardata(text).getBytes()], mi.mi_lvarchar_to_string(text)];
  });
  expect(seen).toEqual([3, [...bytesOf('né')], 'né']);
  expect(
    failureInRoutine(() => mi.mi_get_vardata(mi.mi_string_to_lvarchar('abc')).getString()),
  ).toMatchObject({ kind: 'overrun' });
});

test('mi_new_var(0) has no data, until mi_set_varptr lends it some', () => {
  const seen = inRoutine(() => {
    const [varying, block] = [mi.mi_new_var(0), mi.mi_alloc(4)];
    const before = mi.mi_get_vardata(varying);
    mi.mi_set_varptr(varying, block);
    mi.mi_set_varlen(varying, 2);
    block.setString(0, 'abc');
    const text = mi.mi_lvarchar_to_string(varying);
    mi.mi_var_free(varying);
    return [before, text, block.getString()];
  });
  expect(seen).toEqual([null, 'ab', 'abc']);
});

test('mi_set_vardata copies as many bytes as the length says', () => {
  const texts = inRoutine(() => {
    const [plain, aligned] = [mi.mi_new_var(2), mi.mi_new_var(3)];
    mi.mi_set_vardata(plain, bytesOf('abcd'));
    mi.mi_set_vardata_align(aligned, bytesOf('abcd'), 8);
    return [mi.mi_lvarchar_to_string(plain), mi.mi_get_vardata_align(aligned, 8).getString(0, 3)];
  });
  expect(texts).toEqual(['ab', 'abc']);
  expect(failureInRoutine(() => mi.mi_get_vardata_align(mi.mi_new_var(1), 3)).sqlcode).toBe(-7420);
});

test('the length can shrink and grow again, but not past the allocation', () => {
  const resized = (length: number) => () => {
    const varying = mi.mi_string_to_lvarchar('abcd');
    mi.mi_set_varlen(varying, 1);
    mi.mi_set_varlen(varying, length);
    return mi.mi_lvarchar_to_string(varying);
  };
  expect(inRoutine(resized(4))).toBe('abcd');
  expect(failureInRoutine(resized(5))).toMatchObject({ kind: 'overrun' });
});

test('a copy has its own bytes, and the current duration', () => {
  const { run } = routineHost();
  const [original, copy] = run(() => {
    const text = mi.mi_string_to_lvarchar('abc');
    mi.mi_switch_mem_duration(mi.PER_SESSION);
    const kept = mi.mi_var_copy(text);
    mi.mi_get_vardata(text).setUint8(0, 0);
    return [text, kept];
  });
  expect(run(() => mi.mi_lvarchar_to_string(copy))).toBe('abc');
  expect(failure(() => run(() => mi.mi_get_varlen(original)))).toMatchObject({ kind: 'stale-handle' });
});

test('mi_var_to_buffer adds no terminator, and needs room', () => {
  const buffer = Uint8Array.of(9, 9, 9);
  inRoutine(() => mi.mi_var_to_buffer(mi.mi_string_to_lvarchar('ab'), buffer));
  expect([...buffer]).toEqual([97, 98, 9]);
  expect(failureInRoutine(() => mi.mi_var_to_buffer(mi.mi_string_to_lvarchar('abcd'), buffer))).toMatchObject(
    { kind: 'overrun' },
  );
});

test('mi_var_free frees the data too, and only once', () => {
  const freed = (after: (varying: mi.mi_lvarchar, data: mi.Pointer) => unknown) =>
    failureInRoutine(() => {
      const varying = mi.mi_new_var(4);
      const data = mi.mi_get_vardata(varying);
      mi.mi_var_free(varying);
      after(varying, data);
    });
  expect(freed((_, data) => data.getInt8())).toMatchObject({ kind: 'expired-memory' });
  expect(freed((varying) => mi.mi_var_free(varying))).toMatchObject({ kind: 'double-free' });
});

test.each<[string, () => mi.mi_lvarchar]>([
  ['mi_new_var', () => mi.mi_new_var(4)],
  ['mi_string_to_lvarchar', () => mi.mi_string_to_lvarchar('four')],
  ['mi_var_copy', () => mi.mi_var_copy(mi.mi_new_var(4))],
])('mi_var_free leaves data that is borrowed from another that %s made alike', (_, make) => {
  const seen = inRoutine(() => {
    const [borrower, owner] = [make(), make()];
    mi.mi_get_vardata(owner).setInt8(0, 9);
    mi.mi_set_varptr(borrower, mi.mi_get_vardata(owner));
    mi.mi_var_free(borrower);
    return mi.mi_get_vardata(owner).getInt8();
  });
  expect(seen).toBe(9);
});

test('mi_var_free leaves the data that it has handed to another', () => {
  const text = inRoutine(() => {
    const [one, other] = [mi.mi_string_to_lvarchar('one'), mi.mi_string_to_lvarchar('two')];
    const handed = mi.mi_get_vardata(one);
    mi.mi_set_varptr(one, mi.mi_get_vardata(other));
    mi.mi_set_varptr(other, handed);
    mi.mi_var_free(one);
    return mi.mi_lvarchar_to_string(other);
  });
  expect(text).toBe('one');
});
