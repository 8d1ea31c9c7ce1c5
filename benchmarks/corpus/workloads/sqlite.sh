# shellcheck shell=bash
"$EXE" test.db <<'SQL'
create table t(a integer primary key, b text collate nocase unique, c check(c <> 'z'), d as (a + 1));
create table u(x references t(a) on delete cascade, y); pragma foreign_keys = on;
create trigger g after insert on t begin insert into u values(new.a, upper(new.b)); end;
with recursive n(i) as (select 1 union all select i + 1 from n where i < 3000) insert into t(b, c) select hex(i), randomblob(900) from n;
create index i on u(y, x); create view v as select * from t join u on a = x; analyze;
select count(*), sum(a), avg(a), min(b), length(group_concat(b)), total(d) from v group by a % 3 having max(a) > 2 order by 2;
select row_number() over w, lag(a) over w, sum(a) over w, ntile(2) over w from t window w as (order by c rows 2 preceding) limit 3;
select json_extract('{"a":[1]}', '$.a'), date('now'), printf('%d', 1), substr(b, 1), b like 'a%', b glob '*', trim(b), round(1.5) from t limit 1;
select * from json_each('[1,2]'), generate_series(1, 2), pragma_table_info('t');
pragma journal_mode = wal; update t set c = 1 where a in (select x from u); delete from t where a > 10; pragma wal_checkpoint;
alter table t rename column c to e; alter table u rename to w; vacuum; pragma integrity_check; attach ':memory:' as m;
savepoint s; insert into t(b) values('31') on conflict do nothing; rollback to s; release s;
.dump
.sha3sum
.backup copy.db
SQL
