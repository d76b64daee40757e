import type { Session, SqlValue } from 'datablade-sdk';
import { connect } from '../../support';

export const ITEMS = `
  CREATE TABLE items (id INT PRIMARY KEY, label VARCHAR(10));
  INSERT INTO items VALUES (1, 'one'); INSERT INTO items VALUES (2, 'two'); INSERT INTO items VALUES (3, 'three');`;

/** A session with the table `items`, and a function `f` that has this body. */
export function withBody(body: string, returns = 'LVARCHAR', setUp = ''): Session {
  return connect(`${ITEMS} ${setUp}; CREATE FUNCTION f() RETURNING ${returns}; ${body} END FUNCTION;`);
}

/** Every value that a function body returns, in order. */
export function results(body: string, returns = 'LVARCHAR', setUp = ''): SqlValue[] {
  return withBody(body, returns, setUp).rows('EXECUTE FUNCTION f()').flat();
}
