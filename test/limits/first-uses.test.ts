import { connect } from '../support';
import { DOWN, FIRST_USES, RESULTS, withLittleStack } from './first-uses';

// It is alone in its file, so that nothing has been loaded before it.
test('running out of stack while Jest first loads some code is -722, and the code loads later', () => {
  expect(withLittleStack(connect(DOWN), FIRST_USES)).toEqual({
    errors: FIRST_USES.map(() => [-722]),
    rows: RESULTS,
  });
});
