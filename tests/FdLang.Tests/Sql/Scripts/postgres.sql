CREATE SCHEMA sales;
CREATE TYPE mood AS ENUM ('fine', 'it''s; --');
CREATE TYPE pair AS (x integer, y integer);
CREATE TABLE Customer (
  ID bigserial PRIMARY KEY,
  email varchar(80) NOT NULL UNIQUE,
  phone text UNIQUE,
  key text DEFAULT 'C:\',
  index integer[] DEFAULT ARRAY[1, 2],
  "Odd ""Name""" mood,
  seen timestamp(3) with time zone NOT NULL DEFAULT now(),
  gone integer NOT NULL UNIQUE
);
CREATE UNIQUE INDEX ON customer (lower(email));
CREATE UNIQUE INDEX recent ON customer (seen) WHERE phone IS NULL;
ALTER TABLE customer DROP COLUMN gone;
CREATE TABLE sales.customer (id integer GENERATED ALWAYS AS IDENTITY, code text NOT NULL, note json);
CREATE UNIQUE INDEX by_code ON sales.customer (code text_pattern_ops DESC) INCLUDE (id);
CREATE UNIQUE INDEX by_id ON sales.customer (id);
ALTER TABLE sales.customer ADD CONSTRAINT customer_pk PRIMARY KEY USING INDEX by_id;
CREATE TABLE line (
  customer bigint REFERENCES customer ON DELETE SET NULL,
  no integer,
  price numeric(10,2),
  amount integer,
  total numeric GENERATED ALWAYS AS (price * amount::numeric) STORED,
  during int4range,
  EXCLUDE USING gist (during WITH &&),
  UNIQUE (no) DEFERRABLE
);
DO $do$ BEGIN
  ALTER TABLE line ADD PRIMARY KEY (customer, no);
EXCEPTION WHEN duplicate_object THEN NULL;
END $do$;
ALTER TABLE line DROP CONSTRAINT line_no_key, ADD COLUMN IF NOT EXISTS sku text, ADD UNIQUE (sku), ALTER sku SET NOT NULL;
ALTER TABLE line RENAME no TO position;
CREATE TABLE old_line (reason text) INHERITS (line);
CREATE TABLE line_copy (LIKE line INCLUDING ALL);
CREATE TABLE spot OF pair (x WITH OPTIONS PRIMARY KEY);
CREATE TABLE event (at date, id integer) PARTITION BY RANGE (at);
CREATE TABLE event_2020 PARTITION OF event FOR VALUES FROM ('2020-01-01') TO ('2021-01-01');
ALTER TABLE event ADD PRIMARY KEY (at, id), ADD body text;
CREATE TABLE draft (id integer PRIMARY KEY);
ALTER TABLE draft RENAME TO final;
ALTER TABLE final SET SCHEMA sales;
CREATE MATERIALIZED VIEW totals AS SELECT customer, sum(total) FROM line GROUP BY 1;
CREATE UNIQUE INDEX ON totals (customer);
/* A comment /* inside a comment */ CREATE TABLE commented (a int); */
CREATE FUNCTION never() RETURNS void LANGUAGE plpgsql AS $$ BEGIN CREATE TABLE inside (a int); DROP TABLE line; END $$;
CREATE PUBLICATION feed FOR TABLE line, spot;
ALTER PUBLICATION feed DROP TABLE line;
GRANT CREATE, USAGE ON SCHEMA sales TO PUBLIC;
COMMENT ON TABLE line IS E'don\'t; DROP TABLE line;';
COPY customer (email, key) FROM stdin;
o'hara@example.com	CREATE TABLE in_a_row (a int); /*
\.
CREATE UNLOGGED TABLE last (id integer PRIMARY KEY);
