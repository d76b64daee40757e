import { runScript } from '../cli/datablade';

test.each([
  ['bts', 'bts_varchar_ops'],
  ['etx', 'etx_varc_ops'],
])('the command registers %s for CREATE INDEX', (method, operatorClass) => {
  const { status, stdout } = runScript(`CREATE TABLE t (body VARCHAR(20));
    INSERT INTO t VALUES ('oak table'); INSERT INTO t VALUES ('elm chair');
    CREATE INDEX i ON t (body ${operatorClass}) USING ${method};
    SELECT body FROM t WHERE ${method}_contains(body, 'oak')`);
  expect([status, stdout.match(/oak table|elm chair/g)]).toEqual([0, ['oak table']]);
});

test('the command registers etx, and Large Object Locator before it, for a column of its type', () => {
  const { status, stdout } = runScript(`CREATE TABLE t (body IfxMRData, source IfxDocDesc);
    INSERT INTO t (body) VALUES ('oak table');
    CREATE INDEX i ON t (body etx_mrd_ops) USING etx;
    SELECT body FROM t WHERE etx_contains(body, 'oak')`);
  expect([status, stdout.match(/oak table/g)]).toEqual([0, ['oak table']]);
});
