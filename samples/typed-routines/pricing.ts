import { currentSession, defineBlade, iterator, udr } from 'datablade-sdk';

export const pricing = defineBlade({
  name: 'pricing',
  routines: [
    udr(
      'with_tax',
      { params: ['decimal(8,2)', 'integer'], returns: 'decimal(8,2)', variant: false },
      (net, percent) => net.times(100 + percent).div(100),
    ),

    udr('order_count', { params: ['integer'], returns: 'integer' }, (customer) =>
      currentSession().value<number>('SELECT COUNT(*) FROM orders WHERE customer = ?', [customer]),
    ),

    // The last instalment takes what rounding left over.
    iterator(
      'instalments',
      { params: ['decimal(8,2)', 'integer'], returns: 'decimal(8,2)' },
      function* (total, count) {
        const each = total.div(count).toDecimalPlaces(2);
        for (let i = 1; i < count; i++) yield each;
        yield total.minus(each.times(count - 1));
      },
    ),
  ],
});
