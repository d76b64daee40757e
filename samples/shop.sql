-- A small shop, which the samples share.
CREATE TABLE customers (
  id   SERIAL PRIMARY KEY,
  name VARCHAR(40) NOT NULL,
  city VARCHAR(30)
);

CREATE TABLE orders (
  id       SERIAL(1001) PRIMARY KEY,
  customer INTEGER NOT NULL REFERENCES customers,
  status   CHAR(1) NOT NULL,
  grams    INTEGER,
  total    DECIMAL(8,2) NOT NULL
);

INSERT INTO customers (name, city) VALUES ('Harbour Books', 'Cork');
INSERT INTO customers (name, city) VALUES ('Old Mill Bakery', 'Ghent');
INSERT INTO customers (name, city) VALUES ('North Star Cycles', NULL);

INSERT INTO orders (customer, status, grams, total) VALUES (1, 'S', 1200, 84.50);
INSERT INTO orders (customer, status, grams, total) VALUES (1, 'P', 300, 19.99);
INSERT INTO orders (customer, status, grams, total) VALUES (2, 'S', NULL, 240.00);
INSERT INTO orders (customer, status, grams, total) VALUES (3, 'X', 5400, 1310.25);
