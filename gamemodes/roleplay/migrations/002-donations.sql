create table donations (
  id varchar(64) not null primary key,
  name varchar(24) not null
);
