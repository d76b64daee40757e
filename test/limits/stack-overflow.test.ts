import { explainExhaustion } from '../../server/errors/exhaustion';

// The messages are those of Node.js 24.
test.each([
  new RangeError('Maximum call stack size exceeded'),
  new SyntaxError('Invalid regular expression: /(a|b)+/i: Stack overflow'),
  new SyntaxError('Invalid regular expression: /(a|b)+/: Maximum call stack size exceeded'),
])('%s is -722', (error) => {
  expect(explainExhaustion(error)).toMatchObject({ sqlcode: -722 });
});

test.each([
  new SyntaxError('Invalid regular expression: /(/: Unterminated group'),
  new Error('mine: Stack overflow'),
])('%s is left as it is', (error) => {
  expect(explainExhaustion(error)).toBe(error);
});
