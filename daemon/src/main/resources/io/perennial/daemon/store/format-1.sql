-- Format 1. Stores in the field were made by this file: change the schema in a new one.

-- One row. The probe is written to find out whether a store that failed has recovered.
CREATE TABLE perennial_store (
  id TEXT NOT NULL,
  format INTEGER NOT NULL,
  copied_at_ms BIGINT,
  probe BYTEA
);

-- Each claim raises the fence. The records hold all that the journal said up to covered.
CREATE TABLE perennial_sites (
  site TEXT PRIMARY KEY,
  fence BIGINT NOT NULL,
  owner TEXT NOT NULL,
  epoch BIGINT NOT NULL,
  covered BIGINT NOT NULL
);

-- One row for each batch of messages, under the position of its last.
CREATE TABLE perennial_journal (
  site TEXT NOT NULL,
  last_position BIGINT NOT NULL,
  checksum BIGINT NOT NULL,
  body BYTEA NOT NULL,
  PRIMARY KEY (site, last_position)
);

CREATE TABLE perennial_records (
  site TEXT NOT NULL,
  kind TEXT NOT NULL,
  name TEXT NOT NULL,
  checksum BIGINT NOT NULL,
  body BYTEA NOT NULL,
  PRIMARY KEY (site, kind, name)
);

-- Rows of the two tables above that could not be read. Only an operator removes them.
CREATE TABLE perennial_damaged (
  found_at_ms BIGINT NOT NULL,
  site TEXT NOT NULL,
  kind TEXT NOT NULL,
  name TEXT NOT NULL,
  body BYTEA NOT NULL
);

-- The seats of a cluster's members. Empty for a daemon that works alone.
CREATE TABLE perennial_members (
  id TEXT PRIMARY KEY,
  cluster TEXT NOT NULL,
  address TEXT NOT NULL,
  renewed_at_ms BIGINT NOT NULL
);
