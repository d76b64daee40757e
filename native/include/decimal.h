/* The layout of DECIMAL and MONEY values. */
#ifndef DATABLADE_DECIMAL_H
#define DATABLADE_DECIMAL_H

#define DECSIZE 16

/* The value is 0.d0d1d2... in base 100, times 100 to the power of dec_exp. */
struct decimal {
  short dec_exp;
  short dec_pos; /* 1 for zero or more, 0 for less, -1 for NULL */
  short dec_ndgts;
  char dec_dgts[DECSIZE];
};
typedef struct decimal dec_t;

#endif
