-- Only types that SQLite and MySQL both know, so one file serves for both.
create table accounts (
  name varchar(24) not null primary key, -- in lower case
  password_hash varchar(255) not null,
  money integer not null,
  x double not null,
  y double not null,
  z double not null,
  interior integer not null
);
