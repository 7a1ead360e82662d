select a.name, count(b.id) as books
from authors a
left join books b on b.author_id = a.id
group by a.id
order by 2 desc, 1;
