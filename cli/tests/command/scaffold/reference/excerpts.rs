//! Buffers by tables that programmers pasted. A plain reader of its own finds the rows with
//! offsets; what the others mean is listed here, model-labelled.

use super::Made;

/// For a page and the number of a table on it, the bytes of its slots, in decimal:
/// `total` for one that holds the whole length, `link`, `text OFFSET LENGTH [CCSID]`,
/// `list OFFSET COUNT WIDTH`, `inline LENGTH`, `rest`, and `format OFFSET TABLE`.
/// `name OFFSET` is text that is as long as the contained format says.
const SLOTS: [(&str, usize, &str); 19] = [
    ("errc", 0, "rest"),
    ("errc", 1, "text 24 28"),
    ("qmhrtvm", 0, "total 0 4, inline 8"),
    ("qp0lgetattr", 0, "link 0, inline 8"),
    ("qszrtvpr", 0, "total 0 4"),
    ("quslfld", 3, "total 0, text 4 8"),
    ("quslfld", 4, "total 0, format 4 2, name 8, text 12 16"),
    ("quslobj", 0, "total 0, list 8 12 10, list 16 20 10"),
    ("quslobj", 1, "total 0, list 8 12 1"),
    ("quslobj", 2, "total 0"),
    ("quslobj", 3, "list 72 76 10, list 80 84 10, list 96 100 1"),
    ("qusrjobi", 0, "total 0 4"),
    ("qusrjobi", 1, "total 0 4"),
    ("qusruiat", 0, "total 0 4"),
    ("qwcrdtaa", 0, "total 0 4, inline 28"),
    ("qwcrjbst", 0, "total 0 4"),
    ("watch-exit", 0, "text 328 332, text 356 360, text 412 416 432, text 440 444 448"),
    ("watch-exit", 1, "text 324 328"),
    ("watch-exit", 2, "text 96 100"),
];

#[derive(Clone)]
struct Row {
    at: usize,
    ty: &'static str,
    size: usize,
    name: String,
}

/// A row without a type has all rows of the table before it.
fn tables(page: &str) -> Vec<Vec<Row>> {
    let page = page.replace("Start of change", "").replace("End of change", "");
    let page = page.replace("CHAR (", "CHAR(").replace("\n(ASP)", " (ASP)");
    let mut tables: Vec<Vec<Row>> = Vec::new();
    for line in page.lines() {
        let words: Vec<_> = line.split_whitespace().filter(|it| !it.ends_with("PUT")).collect();
        let [at, hex, ty, name @ ..] = &words[..] else { continue };
        let (Ok(at), Ok(_)) = (at.parse(), usize::from_str_radix(hex, 16)) else { continue };
        let before = tables.len().saturating_sub(1 + usize::from(at > 0));
        if at == 0 {
            tables.push(Vec::new());
        }
        let rows = if let Some((ty, size)) = ty.to_uppercase().split_once('(') {
            let is_unsigned = name[0] == "UNSIGNED";
            let ty = ["CHAR", "BINARY", "DECIMAL"].into_iter().find(|it| *it == ty).unwrap();
            let size = size.split([',', ')']).next().unwrap().parse().unwrap_or(0);
            let name = name[usize::from(is_unsigned)..].join(" ");
            vec![Row { at, ty: if is_unsigned { "UNSIGNED" } else { ty }, size, name }]
        } else {
            tables[before].iter().map(|row| Row { at: at + row.at, ..row.clone() }).collect()
        };
        tables.last_mut().unwrap().extend(rows);
    }
    tables
}

fn write(made: &mut Made, rows: &[Row], start: usize, slots: &[usize]) {
    for row in rows.iter().filter(|row| row.size > 0) {
        if row.name == "Reserved" || slots.contains(&row.at) {
            made.put(start + row.at, &vec![0xEE; row.size]);
        } else {
            made.value(start + row.at, row.ty, row.size, &row.name);
        }
    }
}

pub fn buffers(stem: &str, page: &str, source: &str) -> Vec<(String, Made)> {
    let names = source.lines().filter_map(|line| line.strip_prefix("pub struct "));
    let names: Vec<_> = names.map(|name| name.trim_end_matches(" {").to_owned()).collect();
    let tables = tables(page);
    assert_eq!(names.len(), tables.len(), "{stem}");
    let buffers = (0..tables.len()).map(|index| {
        let slots = SLOTS.iter().find(|it| (it.0, it.1) == (stem, index)).map_or("", |it| it.2);
        buffer(&tables, index, slots)
    });
    names.into_iter().zip(buffers).collect()
}

fn buffer(tables: &[Vec<Row>], index: usize, slots: &str) -> Made {
    let numbers = |step: &str| step.split(' ').filter_map(|it| it.parse().ok()).collect();
    let steps: Vec<(_, Vec<usize>)> =
        slots.split(", ").map(|step| (step.split(' ').next().unwrap(), numbers(step))).collect();
    let slots = steps.iter().flat_map(|(kind, numbers)| {
        let count = match *kind {
            "list" => 2,
            "format" => 1,
            _ => 3,
        };
        numbers.iter().copied().take(count)
    });
    let mut made = Made::default();
    write(&mut made, &tables[index], 0, &slots.collect::<Vec<_>>());
    for (serial, (kind, numbers)) in steps.iter().enumerate() {
        let amount = 2 + serial;
        if ["text", "list", "format", "name"].contains(kind) {
            let at = made.gap();
            made.number(numbers[0], at);
        }
        let end = made.bytes.len();
        match (*kind, &numbers[..]) {
            ("link", [at]) => made.number(*at, 0),
            ("format", [_, table]) => write(&mut made, &tables[*table], end, &[]),
            ("rest" | "name", _) => made.value(end, "CHAR", amount, ""),
            ("inline", [length]) | ("text", [_, length, ..]) => {
                made.value(end, "CHAR", amount, "");
                made.number(*length, amount);
                made.gap();
            }
            ("list", [_, count, width]) => {
                (0..amount).for_each(|entry| made.value(end + entry * width, "CHAR", *width, ""));
                made.number(*count, amount);
            }
            _ => {}
        }
        if let ("text", [_, _, ccsid]) = (*kind, &numbers[..]) {
            made.number(*ccsid, 37);
            made.values.push((String::new(), "37".into()));
        }
    }
    for (_, totals) in steps.iter().filter(|(kind, _)| *kind == "total") {
        for at in totals {
            made.number(*at, made.bytes.len());
        }
    }
    made
}
